using MathNet.Numerics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Ensemble;

/// <summary>Finds α_d and α_c of any ensemble.</summary>
/// <param name="populate">Makes a population from a seed.</param>
/// <param name="lab">Runs the replicas.</param>
internal sealed class ThresholdSearch(Func<ulong, Population> populate, Lab lab)
{
    public const int SettlingGenerations = 60;
    public const int MeasuredGenerations = 100;

    /// <summary>Where the search for α_c starts. It must be above α_d, as the first-moment bound is.</summary>
    public required double FirstGuess { get; init; }

    /// <summary>The loads among which that at α_d lies.</summary>
    public required (double Least, double Range) Loads { get; init; }

    /// <summary>A generation costs more with more constraints on a variable, but is also less noisy.</summary>
    public static int PopulationFor(double degree, Lab lab) =>
        Math.Max(200, lab.Samples((int)Math.Clamp(100_000 / degree, 1000, 12_000)));

    /// <summary>α_c, by Newton's method on Σ(α).</summary>
    public Estimate ColorabilityThreshold()
    {
        var stage = new Stage("colorability threshold", "colorability threshold");
        return Estimate.Of(lab.Replicate(stage, [0], (_, seed) => RootOfComplexity(seed))[0]);
    }

    /// <summary>α_d: the least α along the branch of nontrivial solutions, which is followed by its load.</summary>
    public Estimate ClusteringThreshold()
    {
        static Peak Trough(double[] loads, IEnumerable<double> alphas) =>
            Peak.Of([.. loads.Zip(alphas, (load, alpha) => (load, -alpha))]);

        double[] coarse = Array.ConvertAll(Generate.LinearSpaced(16, 0, 1), part => Loads.Least + (part * Loads.Range));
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

    private double RootOfComplexity(ulong seed)
    {
        const int NewtonSteps = 4;

        double alpha = FirstGuess;
        Population population = populate(seed);
        for (int generation = 0; generation < SettlingGenerations; generation++)
        {
            population.Advance(alpha);
        }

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
        Population population = populate(seed);
        var alphas = new double[SettlingGenerations + MeasuredGenerations];
        for (int generation = 0; generation < alphas.Length; generation++)
        {
            alphas[generation] = population.AdvanceAtLoad(load);
        }

        return alphas.Skip(SettlingGenerations).Average();
    }
}
