using SpColor.Harness.Experiments;
using static MathNet.Numerics.SpecialFunctions;

namespace SpColor.Harness.Placing;

/// <summary>
/// What the trials so far say about a solver's success at any density: the mean of many logistic curves in log α,
/// each weighted by its likelihood. Unlike a single best fit, it is of use from the first trial on.
/// </summary>
internal sealed class FallEstimate
{
    /// <summary>The share of outcomes that may be outliers. Without it, one hiccup of the machine would mislead for good.</summary>
    private const double Lapse = 0.01;

    private const int CentersPerGap = 6;
    private const double Widest = 0.3;
    private const double WidthRatio = 1.4;

    /// <summary>In log α: the fall may lie this far beyond the densities tried, so they grow by less than threefold.</summary>
    private const double Reach = 1.1;

    private readonly (double Center, double Width, double Weight)[] curves;
    private readonly double lowest;
    private readonly double highest;

    /// <param name="results">At one or more positive densities, which need not have trials yet.</param>
    /// <param name="vertices">The size N. A fall is at least as wide as one more constraint, which is 1/N in α.</param>
    public FallEstimate(IEnumerable<(double Alpha, Proportion Found)> results, int vertices)
    {
        (double At, Proportion Found)[] points =
        [
            .. results.Select(point => (At: Math.Log(point.Alpha), point.Found)).OrderBy(point => point.At),
        ];
        (lowest, highest) = (points[0].At - Reach, points[^1].At + Reach);
        double[] knots = [lowest, .. points.Select(point => point.At), highest];
        var likely = new List<(double Center, double Width, double LogWeight)>();
        foreach ((double left, double right) in knots.Zip(knots.Skip(1)))
        {
            for (int part = 0; part < CentersPerGap; part++)
            {
                double center = left + ((right - left) * (part + 0.5) / CentersPerGap);
                double narrowest = Math.Min(Widest, Widest / (vertices * Math.Exp(center)));
                for (double width = Widest; width >= narrowest; width /= WidthRatio)
                {
                    likely.Add((center, width, Math.Log(right - left) + LogLikelihood(points, center, width)));
                }
            }
        }

        const double Negligible = 12;
        double best = likely.Max(curve => curve.LogWeight);
        likely.RemoveAll(curve => curve.LogWeight < best - Negligible);
        double total = likely.Sum(curve => Math.Exp(curve.LogWeight - best));
        curves = [.. likely.Select(curve => (curve.Center, curve.Width, Math.Exp(curve.LogWeight - best) / total))];
        EffectiveTrials = points.Sum(point => point.Found.Total * 4 * SuccessAt(point.At) * (1 - SuccessAt(point.At)));
    }

    /// <summary>The number of trials at the 50% point that would hold as much information as all trials so far.</summary>
    public double EffectiveTrials { get; }

    /// <summary>The density at which that share of trials is expected to succeed.</summary>
    public double AlphaFor(double share)
    {
        const int Halvings = 30;
        (double low, double high) = (lowest, highest);
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = SuccessAt(middle) > share ? (middle, high) : (low, middle);
        }

        return Math.Exp(low);
    }

    /// <summary>Leaves out the outcomes that the other trials make all but impossible at that density.</summary>
    public Proportion WithoutOutliers(double alpha, Proportion found)
    {
        const double Rare = 1e-3;
        return SuccessAt(Math.Log(alpha)) switch
        {
            > 1 - Rare => found with { Total = found.Successes },
            < Rare => new Proportion(0, found.Total - found.Successes),
            _ => found,
        };
    }

    private static double LogLikelihood((double At, Proportion Found)[] points, double center, double width)
    {
        double sum = 0;
        foreach ((double at, (int successes, int total)) in points)
        {
            double chance = Lapse + ((1 - (2 * Lapse)) * Logistic((center - at) / width));
            sum += successes == 0 ? 0 : successes * Math.Log(chance);
            sum += successes == total ? 0 : (total - successes) * Math.Log(1 - chance);
        }

        return sum;
    }

    private double SuccessAt(double logAlpha) =>
        curves.Sum(curve => curve.Weight * Logistic((curve.Center - logAlpha) / curve.Width));
}
