using MathNet.Numerics.Statistics;

namespace SpColor.Cavity.Numerics;

/// <summary>A sampled number and its standard error.</summary>
internal readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The mean of independent samples.</summary>
    public static Estimate Of(IEnumerable<double> samples)
    {
        double[] values = [.. samples];
        return new Estimate(values.Mean(), values.Length > 1 ? values.StandardDeviation() / Math.Sqrt(values.Length) : double.NaN);
    }

    public Estimate Times(double factor) => new(Value * factor, Error * Math.Abs(factor));

    /// <summary>Rounded to the error's first two digits.</summary>
    public override string ToString()
    {
        string format = $"F{(Error > 0 ? Math.Clamp(1 - (int)Math.Floor(Math.Log10(Error)), 0, 6) : 4)}";
        return Error > 0 ? $"{Value.ToString(format, null)} ± {Error.ToString(format, null)}" : Value.ToString(format, null);
    }
}
