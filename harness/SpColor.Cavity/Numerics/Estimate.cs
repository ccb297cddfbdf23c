using MathNet.Numerics.Statistics;

namespace SpColor.Cavity.Numerics;

/// <summary>A sampled number and its standard error.</summary>
internal readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The mean of independent samples.</summary>
    public static Estimate Of(IEnumerable<double> samples)
    {
        double[] values = [.. samples];
        return new Estimate(
            values.Mean(),
            values.Length > 1 ? values.StandardDeviation() / Math.Sqrt(values.Length) : double.NaN
        );
    }

    public Estimate Times(double factor) => new(Value * factor, Error * Math.Abs(factor));

    /// <summary>Rounded to the error's first two digits.</summary>
    public override string ToString()
    {
        if (Error is not > 0)
        {
            return $"{Value:F4}";
        }

        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(Error)), 0, 6);
        string format = $"F{decimals}";
        return $"{Value.ToString(format, null)} ± {Error.ToString(format, null)}";
    }
}
