namespace SpColor.Harness.Reports;

internal readonly record struct Proportion(int Successes, int Total)
{
    /// <summary>The normal quantile of a two-sided 95% interval.</summary>
    public const double Z = 1.959964;

    /// <summary>NaN if there are no trials.</summary>
    public double Rate => (double)Successes / Total;

    /// <summary>Wilson's 95% interval, which stays honest at rates of 0 and 1.</summary>
    public (double Low, double High) Interval
    {
        get
        {
            double center = Successes + (Z * Z / 2),
                halfWidth = Z * Math.Sqrt((Successes * (1 - Rate)) + (Z * Z / 4));
            return (
                Math.Max(0, (center - halfWidth) / (Total + (Z * Z))),
                Math.Min(1, (center + halfWidth) / (Total + (Z * Z)))
            );
        }
    }
}
