namespace SpColor.Decimation;

/// <summary>
/// Plans the attempts above the threshold, where each survey is weakened by a <em>leniency</em>, so that a constraint
/// may be violated at a price. Short attempts find the best leniency, and then each is twice as long as the last.
/// </summary>
/// <remarks>
/// The paper's finite-μ surveys are the exact form of this price. They need fewer sweeps for the same count, but each of
/// their messages takes a convolution.
/// </remarks>
internal sealed class PricePlanner(double firstLeniency)
{
    private const double MostLeniency = 0.3;

    /// <summary>Up to this length, half and twice the leniency are tried too.</summary>
    private const double LongestTrial = 200;

    /// <summary>A longer attempt can afford to be stricter.</summary>
    private const double StrictnessPerDoubling = 0.85;

    /// <summary>An attempt that ends worse than a shorter one was probably too strict.</summary>
    private const double Relenting = 1.5;

    private static readonly double[] TrialFactors = [1, 2, 0.5];

    private double center = firstLeniency;
    private int trial;
    private long fewestBefore = long.MaxValue;
    private (long Violated, double Leniency) best = (long.MaxValue, firstLeniency);

    public double Sweeps { get; private set; } = Attempt.FewestSweeps;

    public double Leniency => Math.Min(MostLeniency, center * TrialFactors[trial]);

    /// <summary>Takes what the last attempt left violated.</summary>
    public void Advance(long violated)
    {
        best = violated < best.Violated ? (violated, Leniency) : best;
        if (Sweeps <= LongestTrial && ++trial < TrialFactors.Length)
        {
            return;
        }

        center = (best.Violated > fewestBefore ? Relenting : StrictnessPerDoubling) * best.Leniency;
        fewestBefore = Math.Min(fewestBefore, best.Violated);
        Sweeps *= 2;
        trial = 0;
        best.Violated = long.MaxValue;
    }
}
