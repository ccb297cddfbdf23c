namespace SpColor.LocalSearch;

/// <summary>The rules' noise for an instance, from the best values on random ensembles near their thresholds.</summary>
internal static class Noise
{
    /// <summary>Cold enough not to leave the cluster that the surveys found, warm enough to move a violation about.</summary>
    public const double Repair = 0.2;

    /// <summary>Beyond this mean size, <see cref="BreakWeighted"/> beats <see cref="FocusedMetropolis"/>.</summary>
    private const double LongConstraints = 4.5;

    public static bool HasLongConstraints(Instance instance) => MeanSize(instance) > LongConstraints;

    public static double Metropolis(Instance instance) =>
        0.38 * Math.Pow(3 / Math.Clamp(MeanSize(instance), 3, 8), 1.15);

    public static double WalkSat(Instance instance) => 0.52 * Math.Pow(3 / Math.Clamp(MeanSize(instance), 3, 8), 1.15);

    /// <summary>A line through the published best bases, 3.7 for 5-SAT and 5.4 for 7-SAT.</summary>
    public static double BreakBase(Instance instance) => 3.7 + (0.85 * (Math.Min(MeanSize(instance), 8) - 5));

    private static double MeanSize(Instance instance) => (double)instance.LiteralCount / Math.Max(1, instance.ConstraintCount);
}
