using SpColor.Basics;
using SpColor.Cavity.Ensemble;
using SpColor.Cavity.Numerics;
using SpColor.Cavity.Samples;
using SpColor.Cavity.Symmetric;
using SpColor.Simplification;

namespace SpColor.Harness.Theory;

/// <summary>Everything that the paper's figures show, computed for 3-uniform hypergraphs.</summary>
internal sealed class PaperData
{
    public const int K = 3;
    public const int SampleVertices = 10_000;

    /// <summary>The density of the paper's Σ(E) figure.</summary>
    public const double FeaturedAlpha = 2.5;

    public PaperData(Lab lab)
    {
        Lab = lab;
        Thresholds = Thresholds.Compute(K, lab);
        Etas = new ZeroEnergyPhase(K, lab).Etas(EtaAlphas);

        // Curves need less precision at each point than the headline numbers do.
        Lab light = lab with { Effort = lab.Effort / 4 };
        Phase = new ZeroEnergyPhase(K, light).At([
            1.8,
            1.85,
            1.9,
            1.91,
            1.925,
            .. Steps(1.95m, 2.2m, 0.025m).Select(alpha => (double)alpha),
        ]);
        double[] energyAlphas = [1.92, 1.95, 2.0, 2.05, 2.1, 2.125, 2.15, 2.2, 2.3, 2.4, FeaturedAlpha, 2.75, 3.0];
        Energies =
        [
            .. energyAlphas.Select(alpha => EnergyProfile.Compute(K, alpha, alpha == FeaturedAlpha ? lab : light)),
        ];

        double[] fieldAlphas = [.. Steps(1.3m, 1.8m, 0.025m).Select(alpha => (double)alpha)];
        int fieldCount = Math.Max(100, lab.Samples(4000));
        double[][] magnetizations = lab.Replicate(
            new Stage("evanescent fields", "evanescent fields"),
            fieldAlphas,
            (alpha, seed) => new EvanescentFields(K).Iterate(alpha, fieldCount, generations: 400, seed)
        );
        Magnetization = [.. fieldAlphas.Zip(magnetizations.Select(Estimate.Of))];

        FiniteSize Exact(EnsembleKind ensemble) =>
            new(ensemble, [20, 30, 40, 50], Steps(1.4m, 3.0m, 0.1m), lab.Samples(125), lab);
        (FiniteSize, SignedFiniteSize) = (Exact(EnsembleKind.Bicolor), Exact(EnsembleKind.Nae));

        int vertices = (int)(SampleVertices * Math.Clamp(lab.Effort * 4, 0.02, 1));
        (decimal Alpha, int Count)[] samples =
        [
            (2.05m, 3),
            (2.1m, 3),
            (2.2m, 3),
            (2.0m, 1),
            (2.3m, 1),
            (2.4m, 1),
            (2.5m, 1),
        ];
        Samples =
        [
            .. from entry in samples
            from sample in Enumerable.Range(1, entry.Count)
            select ((double)entry.Alpha, ProfileOfSample(vertices, entry.Alpha, sample)),
        ];
    }

    public static IReadOnlyList<double> EtaAlphas { get; } = [2.0, 2.1];

    /// <summary>The densities of the paper's single-sample Φ(μ) figure.</summary>
    public static IReadOnlyList<double> SampleAlphas { get; } = [2.05, 2.1, 2.2];

    public Lab Lab { get; }

    public Thresholds Thresholds { get; }

    /// <summary>Samples of ρ(η) at <see cref="EtaAlphas"/>.</summary>
    public double[][] Etas { get; }

    public PhasePoint[] Phase { get; }

    public EnergyProfile[] Energies { get; }

    /// <summary>The mean squared magnetization from the evanescent fields.</summary>
    public (double Alpha, Estimate Squared)[] Magnetization { get; }

    public FiniteSize FiniteSize { get; }

    /// <summary>
    /// With random signs: the same limit as bicoloring, but a balanced coloring of a small instance has no advantage.
    /// </summary>
    public FiniteSize SignedFiniteSize { get; }

    public (double Alpha, SampleProfile Profile)[] Samples { get; }

    public static decimal[] Steps(decimal from, decimal to, decimal step) =>
        [.. Enumerable.Range(0, 1 + (int)((to - from) / step)).Select(count => from + (count * step))];

    public EnergyProfile EnergiesAt(double alpha) => Energies.Single(profile => profile.Alpha == alpha);

    public SampleProfile[] SamplesAt(double alpha) =>
        [.. Samples.Where(sample => sample.Alpha == alpha).Select(sample => sample.Profile)];

    private SampleProfile ProfileOfSample(int vertices, decimal alpha, int sample)
    {
        ulong seed = Rng.Derive(Lab.Seed, (long)(alpha * 10_000) + sample);
        Instance instance = new RandomEnsemble().Generate(vertices, alpha, seed);
        var stage = new Stage($"sample {sample} at α = {alpha}", $"surveys on sample {sample} at α = {alpha}");
        return SampleProfile.Compute(new SampleGraph(Simplifier.MergeOnly(instance)!), Lab, stage);
    }
}
