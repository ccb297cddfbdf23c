using MathNet.Numerics.Statistics;
using SpColor.Basics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Ensemble;

/// <summary>Population dynamics for the 1RSB equations at a finite μ.</summary>
internal sealed class ReweightedPopulation
{
    private readonly int k;
    private readonly double alpha;
    private readonly double mu;
    private readonly FrozenPopulation fields;
    private readonly PoissonSampler degrees;
    private readonly FieldDistribution distribution;
    private readonly double[] warnings;
    private readonly double[] logTotals;
    private readonly double[] logTotalSlopes;
    private readonly double[] warningPairs;
    private Rng rng;

    private ReweightedPopulation(int k, double alpha, double mu, int size, ulong seed)
    {
        (this.k, this.alpha, this.mu) = (k, alpha, mu);
        fields = new FrozenPopulation(k, size);
        degrees = new PoissonSampler(k * alpha);
        distribution = new FieldDistribution(degrees.Largest, mu);
        (warnings, logTotals, logTotalSlopes, warningPairs) = (
            new double[size],
            new double[size],
            new double[size],
            new double[size]
        );
        rng = new Rng(seed);
    }

    public static MuPoint Solve(int k, double alpha, double mu, int size, ulong seed)
    {
        const int SettlingGenerations = 40,
            MeasuredGenerations = 40;
        var population = new ReweightedPopulation(k, alpha, mu, size, seed);
        double freeEnergy = 0,
            energy = 0;
        for (int generation = -SettlingGenerations; generation < MeasuredGenerations; generation++)
        {
            population.fields.Measure();
            if (population.fields.IsTrivial)
            {
                return MuPoint.Trivial(mu);
            }

            population.distribution.TracksSlope = generation >= 0;
            population.Renew();
            if (generation >= 0)
            {
                MuPoint point = population.Measure();
                freeEnergy += point.FreeEnergy / MeasuredGenerations;
                energy += point.Energy / MeasuredGenerations;
            }
        }

        return new MuPoint(mu, freeEnergy, energy);
    }

    private void Renew()
    {
        fields.DrawWarnings(warnings, ref rng);
        for (int member = 0; member < warnings.Length; member++)
        {
            distribution.Reset();
            double sum = 0,
                pairs = 0;
            for (int degree = degrees.Next(ref rng); degree > 0; degree--)
            {
                double warning = warnings[rng.Below(warnings.Length)];
                distribution.Add(warning / 2, warning / 2);
                pairs += sum * warning;
                sum += warning;
            }

            fields.Members[member] = distribution.Frozen.Up;
            if (distribution.TracksSlope)
            {
                (logTotals[member], logTotalSlopes[member], warningPairs[member]) = (
                    distribution.LogTotal,
                    distribution.LogTotalSlope,
                    pairs
                );
            }
        }
    }

    // μΦ = −⟨log A⟩ + (k − 1)α ⟨log(1 − 2Πw (1 − e^(−2μ)))⟩, and E is its derivative.
    private MuPoint Measure()
    {
        double clash = Math.Exp(-2 * mu),
            edges = (k - 1) * alpha;
        double edgeTerm = fields.MeanLog(2 * (1 - clash), k);
        double edgeSlope = fields.MeanLogSlope(2 * (1 - clash), k) * 4 * clash;
        return new MuPoint(
            mu,
            ((edges * edgeTerm) - SteadiedMean(logTotals)) / mu,
            (edges * edgeSlope) - SteadiedMean(logTotalSlopes)
        );
    }

    /// <summary>
    /// Most of a vertex term's noise follows its number of warning pairs, whose mean is known exactly: a control
    /// variate.
    /// </summary>
    private double SteadiedMean(double[] terms)
    {
        double expectedPairs = Math.Pow(k * alpha * fields.MeanWarning, 2) / 2;
        double variance = ArrayStatistics.Variance(warningPairs);
        double slope = variance > 0 ? ArrayStatistics.Covariance(terms, warningPairs) / variance : 0;
        return ArrayStatistics.Mean(terms) - (slope * (ArrayStatistics.Mean(warningPairs) - expectedPairs));
    }
}
