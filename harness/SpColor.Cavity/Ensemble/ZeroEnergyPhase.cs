using MathNet.Numerics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Ensemble;

internal readonly record struct PhasePoint(double Alpha, Estimate Complexity, Estimate MeanEta, bool IsTrivial);

/// <summary>The clusters of perfect colorings: ρ(η), Σ(α), α_d and α_c.</summary>
internal sealed class ZeroEnergyPhase(int k, Lab lab)
{
    public const int LargestK = 30;

    private const int SettlingGenerations = ThresholdSearch.SettlingGenerations;
    private const int MeasuredGenerations = ThresholdSearch.MeasuredGenerations;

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

    private ThresholdSearch Search =>
        new(seed => new SurveyPopulation(k, size, seed), lab)
        {
            FirstGuess = -Math.Log(2) / SpecialFunctions.Log1p(-Math.ScaleB(1, 1 - k)),
            Loads = (0.8, 1.5 + Math.Log(k)),
        };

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

    public Estimate ColorabilityThreshold() => Search.ColorabilityThreshold();

    public Estimate ClusteringThreshold() => Search.ClusteringThreshold();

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
