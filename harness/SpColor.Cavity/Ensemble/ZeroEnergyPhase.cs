using MathNet.Numerics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Ensemble;

internal readonly record struct PhasePoint(double Alpha, Estimate Complexity, Estimate MeanEta, bool IsTrivial);

/// <summary>The clusters of perfect colorings: ρ(η), Σ(α), α_d and α_c.</summary>
internal sealed class ZeroEnergyPhase(int k, Lab lab)
{
    public const int LargestK = 30;

    private const int SettlingGenerations = 60;
    private const int MeasuredGenerations = 100;

    /// <summary>A generation costs more with more edges at a vertex, but is also less noisy.</summary>
    private readonly int size = Math.Max(200, lab.Samples(k == 3 ? 20_000 : k == 4 ? 10_000 : 3000));

    public PhasePoint[] At(IReadOnlyList<double> alphas)
    {
        // Near α_d the population takes long to make up its mind.
        const int Settling = 4 * SettlingGenerations;
        var runs = lab.Replicate("complexity", alphas, (alpha, seed) =>
        {
            SurveyPopulation population = Settled(alpha, Settling, seed);
            (double Complexity, double Eta)[] samples = population.IsTrivial ? [] : Sample(() => population.Advance(alpha), () => (population.Complexity, population.MeanEta));
            return population.IsTrivial
                ? (Complexity: 0, Eta: 1, IsTrivial: true)
                : (Complexity: samples.Average(sample => sample.Complexity), Eta: samples.Average(sample => sample.Eta), IsTrivial: false);
        });
        return [.. alphas.Zip(runs, (alpha, replicas) => new PhasePoint(
            alpha, Estimate.Of(replicas.Select(run => run.Complexity)), Estimate.Of(replicas.Select(run => run.Eta)), replicas.Any(run => run.IsTrivial)))];
    }

    /// <summary>For each α, a large sample of ρ(η).</summary>
    public double[][] Etas(IReadOnlyList<double> alphas) =>
        [.. lab.Replicate("survey distribution", alphas, (alpha, seed) => Settled(alpha, 2 * SettlingGenerations, seed).DrawEtas().ToArray())
            .Select(replicas => replicas.SelectMany(etas => etas).ToArray())];

    /// <summary>α_c, by Newton's method on Σ(α).</summary>
    public Estimate ColorabilityThreshold() => Estimate.Of(lab.Replicate("colorability threshold", [k], (_, seed) =>
    {
        // The first-moment bound is above α_d for every k.
        double alpha = -Math.Log(2) / SpecialFunctions.Log1p(-Math.ScaleB(1, 1 - k));
        SurveyPopulation population = Settled(alpha, SettlingGenerations, seed);
        for (int step = 0; step < 4; step++)
        {
            double[] shifts = Sample(() => population.Advance(alpha), () => population.Complexity / population.ComplexitySlope);
            alpha -= shifts[(shifts.Length / 4)..].Average();
        }

        return alpha;
    })[0]);

    /// <summary>α_d: the least α along the branch of nontrivial solutions, which is followed by its load.</summary>
    public Estimate ClusteringThreshold()
    {
        double[] coarse = Generate.LinearSpaced(16, 0, 1).Select(part => 0.8 + (part * (1.5 + Math.Log(k)))).ToArray();
        double middle = Peak.Of([.. coarse.Zip(lab.Map("clustering threshold, coarse", coarse, (load, seed) => -AlphaAtLoad(load, seed)))]).X;

        double[] loads = [0.9 * middle, middle, 1.1 * middle];
        double[][] alphas = lab.Replicate("clustering threshold", loads, AlphaAtLoad);
        return Estimate.Of(Enumerable.Range(0, Lab.Replicas).Select(replica => -Peak.Of([.. loads.Zip(alphas, (load, runs) => (load, -runs[replica]))]).Y));
    }

    private static T[] Sample<T>(Action advance, Func<T> read) => [.. Enumerable.Range(0, MeasuredGenerations).Select(_ =>
    {
        advance();
        return read();
    })];

    private double AlphaAtLoad(double load, ulong seed)
    {
        var population = new SurveyPopulation(k, size, seed);
        return Enumerable.Range(0, SettlingGenerations + MeasuredGenerations).Select(_ => population.AdvanceAtLoad(load)).ToArray()[SettlingGenerations..].Average();
    }

    private SurveyPopulation Settled(double alpha, int generations, ulong seed)
    {
        var population = new SurveyPopulation(k, size, seed);
        do
        {
            population.Advance(alpha);
        }
        while (--generations > 0 && !population.IsTrivial);
        return population;
    }
}
