using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Reports;

/// <summary>
/// Finite-size scaling: one logistic curve in x = (α − α∞)·N^(1/ν) for the success at all sizes, by maximum
/// likelihood. The errors are one standard error, and each includes not knowing the other.
/// </summary>
/// <param name="Limit">α∞.</param>
/// <param name="Nu">ν.</param>
/// <param name="Intercept">The log-odds of success at x = 0.</param>
/// <param name="Slope">By how much they change with x.</param>
internal sealed record Collapse(double Limit, double Nu, double Intercept, double Slope)
{
    /// <summary>The values of 1/ν that are tried, for ν from 2/3 to 10.</summary>
    private static readonly double[] Powers = Generate.LinearSpaced(281, 0.1, 1.5);

    public double LimitError { get; init; }

    public double NuError { get; init; }

    /// <summary>
    /// Null unless enough sizes have a density at which some trials succeeded and some failed. Also null if the best ν
    /// is at an end of the range, since the data then leave it open.
    /// </summary>
    public static Collapse? Fit(IEnumerable<(int Vertices, double Alpha, Proportion Found)> results)
    {
        Point[] points =
        [
            .. from result in results
            where result.Found.Total > 0
            select new Point(result.Vertices, result.Alpha, result.Found),
        ];
        Point[] mixed = Array.FindAll(points, point => point.Found.Rate is > 0 and < 1);
        if (mixed.DistinctBy(point => point.Vertices).Count() < Extrapolation.FewestSizes)
        {
            return null;
        }

        var regression = new Regression(points, mixed.Average(point => point.Alpha));
        Candidate[] fits =
        [
            .. Powers.Select(regression.AtPower).Where(fit => fit is { Curve.Slope: < 0 }).OfType<Candidate>(),
        ];
        if (fits.MinBy(fit => fit.Deviance) is not { } best || best == fits[0] || best == fits[^1])
        {
            return null;
        }

        // The deviance may rise by 1 within a standard error, or by more if the law fits badly.
        const int Parameters = 4;
        double misfit = mixed.Sum(point =>
            point.DevianceAt(best.Curve.LogOddsAt(best.Curve.X(point.Vertices, point.Alpha)))
        );
        double allowance = Math.Max(1, misfit / Math.Max(1, mixed.Length - Parameters));
        Candidate[] near = Array.FindAll(fits, fit => fit.Deviance <= best.Deviance + allowance);
        double gridStep = (Powers[1] - Powers[0]) * best.Curve.Nu * best.Curve.Nu;
        return best.Curve with
        {
            NuError = (gridStep / 2) + near.Max(fit => Math.Abs(fit.Curve.Nu - best.Curve.Nu)),
            LimitError = Extrapolation.ProfileError(
                [.. fits.Select(fit => (fit.Curve.Limit, fit.Curve.LimitError, fit.Deviance))],
                allowance
            ),
        };
    }

    public double X(int vertices, double alpha) => (alpha - Limit) * Math.Pow(vertices, 1 / Nu);

    public double LogOddsAt(double x) => Intercept + (Slope * x);

    private sealed record Candidate(Collapse Curve, double Deviance);

    private sealed record Point(int Vertices, double Alpha, Proportion Found)
    {
        /// <summary>Twice the log-likelihood that is lost against a curve through this very point.</summary>
        public double DevianceAt(double logOdds)
        {
            double best = Found.Rate is > 0 and < 1 ? Found.LogLikelihood(SpecialFunctions.Logit(Found.Rate)) : 0;
            return 2 * (best - Found.LogLikelihood(logOdds));
        }
    }

    /// <summary>For a given ν, the log-odds are linear in 1, N^(1/ν) and (α − <paramref name="middle"/>)·N^(1/ν).</summary>
    private sealed class Regression(Point[] points, double middle)
    {
        private const int MostSteps = 100;

        private readonly double largest = points.Max(point => point.Vertices);

        /// <summary>By Newton's method. Null if the data leave the curve open.</summary>
        public Candidate? AtPower(double power)
        {
            Matrix<double> terms = Matrix<double>.Build.DenseOfRowArrays(
                from point in points
                let scale = Math.Pow(point.Vertices / largest, power)
                select new[] { 1, scale, scale * (point.Alpha - middle) }
            );
            double Deviance(Vector<double> at) => points.Zip(terms * at, (point, odds) => point.DevianceAt(odds)).Sum();

            Vector<double> weights = Vector<double>.Build.Dense(terms.ColumnCount);
            for (int round = 0; round < MostSteps; round++)
            {
                (Vector<double> gradient, Matrix<double> covariance) = Derivatives(terms, terms * weights);
                Vector<double> step = covariance * gradient;
                if (step * gradient is var gain and not > 1e-9)
                {
                    return gain >= 0 ? new Candidate(CurveOf(weights, covariance, power), Deviance(weights)) : null;
                }

                double before = Deviance(weights);
                for (int cut = 0; cut < MostSteps && !(Deviance(weights + step) <= before); cut++)
                {
                    step /= 2;
                }

                weights += step;
            }

            return null;
        }

        private (Vector<double>, Matrix<double>) Derivatives(Matrix<double> terms, Vector<double> logOdds)
        {
            Vector<double> surplus = logOdds.MapIndexed((at, odds) => points[at].Found.Surplus(odds), Zeros.Include);
            Matrix<double> weighted = terms.MapIndexed(
                (row, _, term) =>
                    term
                    * points[row].Found.Total
                    * SpecialFunctions.Logistic(logOdds[row])
                    * SpecialFunctions.Logistic(-logOdds[row])
            );
            return (surplus * terms, terms.TransposeThisAndMultiply(weighted).Inverse());
        }

        private Collapse CurveOf(Vector<double> weights, Matrix<double> covariance, double power)
        {
            double shift = -weights[1] / weights[2];
            Vector<double> change = Vector<double>.Build.Dense([0, -1 / weights[2], -shift / weights[2]]);
            return new Collapse(middle + shift, 1 / power, weights[0], weights[2] / Math.Pow(largest, power))
            {
                LimitError = Math.Sqrt(change * covariance * change),
            };
        }
    }
}
