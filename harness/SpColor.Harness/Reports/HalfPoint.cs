using MathNet.Numerics;

namespace SpColor.Harness.Reports;

/// <summary>
/// The α at which a falling success curve crosses 50%, with a 95% interval. An end that the data leave open is null.
/// </summary>
internal readonly record struct HalfPoint(double Alpha, double? Low, double? High)
{
    /// <summary>
    /// Fits a logistic curve by maximum likelihood, and takes the interval from the profile likelihood. That stays
    /// valid where all trials succeed up to some α and none after, which has no finite best slope. Null if the
    /// curve does not cross.
    /// </summary>
    public static HalfPoint? Fit(IReadOnlyList<(double Alpha, Proportion Found)> curve)
    {
        const double Tie = 1e-3;
        if (
            !curve.Any(first =>
                first.Found.Rate >= 0.5
                && curve.Any(later =>
                    later.Alpha > first.Alpha && later.Found.Rate <= 0.5 && later.Found.Rate < first.Found.Rate
                )
            )
        )
        {
            return null;
        }

        double least = curve.Min(point => point.Alpha),
            most = curve.Max(point => point.Alpha),
            span = most - least;
        double[] centers = Generate.LinearSpaced(1001, least - (span / 4), most + (span / 4));
        double[] slopes = Array.ConvertAll(Generate.LogSpaced(60, -0.5, 3.5), slope => slope / span);
        double[] profile = Array.ConvertAll(centers, center =>
            slopes.Max(slope => LogLikelihood(curve, center, slope))
        );
        double best = profile.Max();
        double[] Within(double drop) => [.. centers.Where((_, at) => profile[at] >= best - drop)];

        double[] plausible = Within(Proportion.Z * Proportion.Z / 2);
        return new HalfPoint(
            Within(Tie).Average(),
            plausible[0] == centers[0] ? null : plausible[0],
            plausible[^1] == centers[^1] ? null : plausible[^1]
        );
    }

    private static double LogLikelihood(
        IReadOnlyList<(double Alpha, Proportion Found)> curve,
        double center,
        double slope
    )
    {
        double sum = 0;
        foreach ((double alpha, Proportion found) in curve)
        {
            double logOdds = slope * (center - alpha);
            sum +=
                (found.Successes * logOdds)
                - (found.Total * (Math.Max(logOdds, 0) + Math.Log(1 + Math.Exp(-Math.Abs(logOdds)))));
        }

        return sum;
    }
}
