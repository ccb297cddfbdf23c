using MathNet.Numerics.Optimization;
using MathNet.Numerics.RootFinding;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Reports;

/// <summary>
/// The α at which a falling success curve crosses 50%, with a 95% interval. An end that the data leave open is null.
/// </summary>
internal readonly record struct HalfPoint(double Alpha, double? Low, double? High)
{
    /// <summary>By how much the fitted log-odds of success fall as α rises by 1.</summary>
    public double Slope { get; init; }

    /// <summary>
    /// Fits a logistic curve by maximum likelihood, and takes the interval from the profile likelihood. That stays
    /// valid where all trials succeed up to some α and none after, which has no finite best slope. Null if the
    /// curve does not cross.
    /// </summary>
    public static HalfPoint? Fit(IEnumerable<(double Alpha, Proportion Found)> points)
    {
        (double Alpha, Proportion Found)[] curve =
        [
            .. points.Where(point => point.Found.Total > 0).OrderBy(point => point.Alpha),
        ];
        if (!Crosses(curve))
        {
            return null;
        }

        var profile = new Profile(curve);
        double peak = profile.FindPeak();

        // A step has a flat top between its two densities, whose middle is the estimate.
        const double Tie = 1e-4;
        double center = ((profile.FindDrop(peak, Tie, -1) ?? peak) + (profile.FindDrop(peak, Tie, 1) ?? peak)) / 2;
        const double Drop = Proportion.Z * Proportion.Z / 2;
        return new HalfPoint(center, profile.FindDrop(peak, Drop, -1), profile.FindDrop(peak, Drop, 1))
        {
            Slope = profile.SlopeAt(center),
        };
    }

    private static bool Crosses((double Alpha, Proportion Found)[] curve)
    {
        double highestSoFar = 0;
        foreach ((_, Proportion found) in curve)
        {
            if (highestSoFar >= 0.5 && found.Rate <= 0.5 && found.Rate < highestSoFar)
            {
                return true;
            }

            highestSoFar = Math.Max(highestSoFar, found.Rate);
        }

        return false;
    }

    /// <summary>The log-likelihood of each center, at the slope that suits it best.</summary>
    private sealed class Profile((double Alpha, Proportion Found)[] curve)
    {
        private readonly double span = curve[^1].Alpha - curve[0].Alpha;
        private readonly double finestStep = curve
            .Zip(curve.Skip(1), (lower, higher) => higher.Alpha - lower.Alpha)
            .Min();

        public double FindPeak()
        {
            // The data and the points between them bracket the peak, however unevenly they are spaced.
            double[] alphas = [curve[0].Alpha - span, .. curve.Select(point => point.Alpha), curve[^1].Alpha + span];
            double[] guesses =
            [
                .. alphas.Concat(alphas.Zip(alphas.Skip(1), (lower, higher) => (lower + higher) / 2)).Order(),
            ];
            int best = Enumerable.Range(1, guesses.Length - 2).MaxBy(at => At(guesses[at]));
            double low = guesses[best - 1];
            double high = guesses[best + 1];
            try
            {
                IScalarObjectiveFunction misfit = ObjectiveFunction.ScalarValue(center => -At(center));
                double peak = GoldenSectionMinimizer
                    .Minimum(misfit, low, high, xTolerance: 1e-6 * finestStep, maxExpansionSteps: 0)
                    .MinimizingPoint;
                return At(peak) > At(guesses[best]) ? peak : guesses[best];
            }
            catch (OptimizationException)
            {
                // The top is flat or is a spike, and the best guess is on it.
                return guesses[best];
            }
        }

        /// <summary>
        /// The center on one side of the peak that is less likely by <paramref name="drop"/>, or null if none near the
        /// data is.
        /// </summary>
        public double? FindDrop(double peak, double drop, int direction)
        {
            double level = At(peak) - drop;
            double far = direction < 0 ? curve[0].Alpha - span : curve[^1].Alpha + span;
            if (At(far) >= level)
            {
                return null;
            }

            return Brent.FindRoot(
                center => At(center) - level,
                Math.Min(peak, far),
                Math.Max(peak, far),
                1e-7 * finestStep,
                500
            );
        }

        public double SlopeAt(double center)
        {
            // The log-likelihood is concave in the slope, so the best is the root of its derivative, or an end.
            double steepest = Math.Log(1e4 / finestStep);
            double flattest = Math.Log(1e-3 / span);
            double Derivative(double logSlope) =>
                curve.Sum(point =>
                    (center - point.Alpha) * point.Found.Surplus(Math.Exp(logSlope) * (center - point.Alpha))
                );

            return Math.Exp(
                Derivative(steepest) >= 0 ? steepest
                : Derivative(flattest) <= 0 ? flattest
                : Brent.FindRoot(Derivative, flattest, steepest, 1e-9, 500)
            );
        }

        private double At(double center)
        {
            double slope = SlopeAt(center);
            return curve.Sum(point => point.Found.LogLikelihood(slope * (center - point.Alpha)));
        }
    }
}
