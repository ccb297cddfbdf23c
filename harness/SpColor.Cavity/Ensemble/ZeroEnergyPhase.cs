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
    private readonly int size = Math.Max(
        200,
        lab.Samples(
            k switch
            {
                3 => 20_000,
                4 => 10_000,
                _ => 3000,
            }
        )
    );

    public PhasePoint[] At(IReadOnlyList<double> alphas)
    {
        Measurement[][] runs = lab.Replicate(new Stage("complexity", "complexity against α"), alphas, Measure);
        return [.. alphas.Zip(runs, Summarize)];
    }

    /// <summary>For each α, a large sample of ρ(η).</summary>
    public double[][] Etas(IReadOnlyList<double> alphas)
    {
        double[] Draw(double alpha, ulong seed) => [.. Settled(alpha, 2 * SettlingGenerations, seed).DrawEtas()];

        double[][][] runs = lab.Replicate(
            new Stage("survey distribution", "distribution of the surveys"),
            alphas,
            Draw
        );
        return Array.ConvertAll(runs, replicas => replicas.SelectMany(etas => etas).ToArray());
    }

    /// <summary>α_c, by Newton's method on Σ(α).</summary>
    public Estimate ColorabilityThreshold()
    {
        var stage = new Stage("colorability threshold", "colorability threshold");
        return Estimate.Of(lab.Replicate(stage, [k], (_, seed) => RootOfComplexity(seed))[0]);
    }

    /// <summary>α_d: the least α along the branch of nontrivial solutions, which is followed by its load.</summary>
    public Estimate ClusteringThreshold()
    {
        static Peak Trough(double[] loads, IEnumerable<double> alphas) =>
            Peak.Of([.. loads.Zip(alphas, (load, alpha) => (load, -alpha))]);

        double[] coarse = Array.ConvertAll(Generate.LinearSpaced(16, 0, 1), part => 0.8 + (part * (1.5 + Math.Log(k))));
        double[] coarseAlphas = lab.Map(
            new Stage("clustering threshold, coarse", "clustering threshold, roughly"),
            coarse,
            AlphaAtLoad
        );
        double middle = Trough(coarse, coarseAlphas).X;

        double[] fine = [0.9 * middle, middle, 1.1 * middle];
        double[][] fineAlphas = lab.Replicate(
            new Stage("clustering threshold", "clustering threshold"),
            fine,
            AlphaAtLoad
        );
        return Estimate.Of(
            Enumerable
                .Range(0, Lab.Replicas)
                .Select(replica => -Trough(fine, fineAlphas.Select(runs => runs[replica])).Y)
        );
    }

    private static PhasePoint Summarize(double alpha, Measurement[] replicas) =>
        new(
            alpha,
            Estimate.Of(replicas.Select(run => run.Complexity)),
            Estimate.Of(replicas.Select(run => run.MeanEta)),
            replicas.Any(run => run.IsTrivial)
        );

    private Measurement Measure(double alpha, ulong seed)
    {
        // Near α_d the population takes long to settle on one solution or the other.
        SurveyPopulation population = Settled(alpha, 4 * SettlingGenerations, seed);
        var complexities = new double[MeasuredGenerations];
        var etas = new double[MeasuredGenerations];
        for (int generation = 0; generation < MeasuredGenerations && !population.IsTrivial; generation++)
        {
            population.Advance(alpha);
            complexities[generation] = population.Complexity;
            etas[generation] = population.MeanEta;
        }

        return population.IsTrivial
            ? new Measurement(0, 1, IsTrivial: true)
            : new Measurement(complexities.Average(), etas.Average(), IsTrivial: false);
    }

    private double RootOfComplexity(ulong seed)
    {
        const int NewtonSteps = 4;

        // The first-moment bound is above α_d for every k.
        double alpha = -Math.Log(2) / SpecialFunctions.Log1p(-Math.ScaleB(1, 1 - k));
        SurveyPopulation population = Settled(alpha, SettlingGenerations, seed);
        var shifts = new double[MeasuredGenerations];
        for (int step = 0; step < NewtonSteps; step++)
        {
            for (int generation = 0; generation < shifts.Length; generation++)
            {
                population.Advance(alpha);
                shifts[generation] = population.Complexity / population.ComplexitySlope;
            }

            // The first quarter still remembers the last α.
            alpha -= shifts.Skip(shifts.Length / 4).Average();
        }

        return alpha;
    }

    private double AlphaAtLoad(double load, ulong seed)
    {
        var population = new SurveyPopulation(k, size, seed);
        var alphas = new double[SettlingGenerations + MeasuredGenerations];
        for (int generation = 0; generation < alphas.Length; generation++)
        {
            alphas[generation] = population.AdvanceAtLoad(load);
        }

        return alphas.Skip(SettlingGenerations).Average();
    }

    private SurveyPopulation Settled(double alpha, int generations, ulong seed)
    {
        var population = new SurveyPopulation(k, size, seed);
        do
        {
            population.Advance(alpha);
        } while (--generations > 0 && !population.IsTrivial);
        return population;
    }

    private readonly record struct Measurement(double Complexity, double MeanEta, bool IsTrivial);
}
