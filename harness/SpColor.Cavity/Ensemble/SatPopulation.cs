using MathNet.Numerics;
using SpColor.Basics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Ensemble;

/// <summary>
/// k-SAT. A member is the chance that a variable is frozen against a clause, which warns with the product η of k − 1
/// members. For each sign, π = Π(1 − η) is the chance that no clause of that sign warns a variable.
/// </summary>
internal sealed class SatPopulation(int k, int size, ulong seed)
    : Population(new FrozenPopulation(k, size, seriesTerms: SeriesTerms(k)))
{
    /// <summary>Keeps π above 0, where two certain warnings would contradict each other.</summary>
    private const double AlmostCertain = 1 - 1e-9;

    private readonly double[] warnings = new double[size];
    private Rng rng = new(seed);

    public static ThresholdSearch Search(int k, Lab lab)
    {
        double bound = -Math.Log(2) / SpecialFunctions.Log1p(-Math.ScaleB(1, -k));
        int size = ThresholdSearch.PopulationFor(k * bound, lab);
        return new ThresholdSearch(seed => new SatPopulation(k, size, seed), lab)
        {
            // At the bound itself, the surveys of 3-SAT run into contradictions.
            FirstGuess = 0.85 * bound,
            Loads = (0.3, 0.2 + Math.Log(k)),
        };
    }

    /// <summary>The load is −log π.</summary>
    protected override double AlphaAtLoad(double load) => -2 * load / (k * Fields.MeanLog(1, k - 1));

    // Z is sampled over the root of both π, whose mean logarithm is known exactly. That takes noise out of Σ.
    protected override void Renew(double alpha)
    {
        Fields.DrawWarnings(warnings, ref rng, factor: AlmostCertain);
        var degrees = new PoissonSampler(k * alpha / 2);
        double logSum = 0;
        foreach (ref double member in Fields.Members.AsSpan())
        {
            double alike = Silence(degrees.Next(ref rng));
            double opposed = Silence(degrees.Next(ref rng));
            double total = alike + opposed - (alike * opposed);
            member = alike * (1 - opposed) / total;
            logSum += Math.Log(total / Math.Sqrt(alike * opposed));
        }

        ComplexitySlope = Fields.MeanLog(1, k);
        Complexity = (logSum / size) + (k * alpha / 2 * Fields.MeanLog(1, k - 1)) - ((k - 1) * alpha * ComplexitySlope);
    }

    /// <summary>Members come close to 1, so their moments fall slowly.</summary>
    private static int SeriesTerms(int k) => k == 3 ? 1000 : 200;

    private double Silence(int clauses)
    {
        double product = 1;
        for (; clauses > 0; clauses--)
        {
            product *= 1 - warnings[rng.Below(size)];
        }

        return product;
    }
}
