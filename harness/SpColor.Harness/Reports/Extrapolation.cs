using MathNet.Numerics;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Reports;

/// <summary>
/// A solver's algorithmic threshold: the limit of its 50% points at large N, by a fit of α∞ + c·N^−p.
/// </summary>
/// <param name="Limit">α∞.</param>
/// <param name="Error">One standard error, which includes not knowing p.</param>
/// <param name="Coefficient">c.</param>
/// <param name="Power">p.</param>
internal sealed record Extrapolation(double Limit, double Error, double Coefficient, double Power)
{
    public const int FewestSizes = 3;

    /// <summary>
    /// Finite-size exponents 1/ν of such transitions lie in this range, and a few sizes cannot pin one down.
    /// </summary>
    private static readonly double[] Powers = Generate.LinearSpaced(76, 0.25, 1);

    public string Text => WithError(Limit, Error);

    /// <summary>Both to the error's first digit, or its first two if that is 1.</summary>
    public static string WithError(double value, double error)
    {
        const int MostDecimals = 6;
        int decimals = (int)Math.Clamp(-Math.Floor(Math.Log10(error / 2)), 0, MostDecimals);
        return $"{value.ToString($"F{decimals}", null)} ± {error.ToString($"F{decimals}", null)}";
    }

    /// <summary>Null unless enough sizes have a closed interval.</summary>
    public static Extrapolation? Fit(IEnumerable<(int Vertices, HalfPoint Point)> points)
    {
        Sample[] samples =
        [
            .. from entry in points
            where entry.Point.High > entry.Point.Low
            select new Sample(
                entry.Vertices,
                entry.Point.Alpha,
                (entry.Point.High!.Value - entry.Point.Low!.Value) / (2 * Proportion.Z)
            ),
        ];
        if (samples.Length < FewestSizes)
        {
            return null;
        }

        (Extrapolation Line, double Misfit)[] fits = Array.ConvertAll(Powers, power => FitAtPower(samples, power));
        (Extrapolation best, double leastMisfit) = fits.MinBy(fit => fit.Misfit);

        // χ² may rise by 1 within a standard error, or by more if the law fits badly.
        double allowance = Math.Max(1, leastMisfit / Math.Max(1, samples.Length - 3));
        double error = ProfileError([.. fits.Select(fit => (fit.Line.Limit, fit.Line.Error, fit.Misfit))], allowance);
        return best with { Error = error };
    }

    /// <summary>How far α∞ can move from the best fit, at any exponent, while the misfit rises by the allowance.</summary>
    /// <param name="fits">One for each exponent, with the error that holds if the exponent is known.</param>
    /// <param name="allowance">In units of χ².</param>
    public static double ProfileError((double Limit, double Error, double Misfit)[] fits, double allowance)
    {
        (double best, _, double least) = fits.MinBy(fit => fit.Misfit);
        return fits.Where(fit => fit.Misfit <= least + allowance)
            .Max(fit => Math.Abs(fit.Limit - best) + (fit.Error * Math.Sqrt(least + allowance - fit.Misfit)));
    }

    public double At(double vertices) => Limit + (Coefficient * Math.Pow(vertices, -Power));

    /// <summary>Weighted least squares of a line in N^−p, and its χ².</summary>
    private static (Extrapolation, double) FitAtPower(Sample[] samples, double power)
    {
        double X(Sample sample) => Math.Pow(sample.Vertices, -power);

        double weight = samples.Sum(sample => sample.Weight);
        double meanX = samples.Sum(sample => sample.Weight * X(sample)) / weight;
        double meanAlpha = samples.Sum(sample => sample.Weight * sample.Alpha) / weight;
        double spread = samples.Sum(sample => sample.Weight * Math.Pow(X(sample) - meanX, 2));
        double slope = samples.Sum(sample => sample.Weight * (X(sample) - meanX) * sample.Alpha) / spread;
        var line = new Extrapolation(
            meanAlpha - (slope * meanX),
            Math.Sqrt((1 / weight) + (meanX * meanX / spread)),
            slope,
            power
        );
        return (line, samples.Sum(sample => sample.Weight * Math.Pow(sample.Alpha - line.At(sample.Vertices), 2)));
    }

    private sealed record Sample(int Vertices, double Alpha, double Error)
    {
        public double Weight => 1 / (Error * Error);
    }
}
