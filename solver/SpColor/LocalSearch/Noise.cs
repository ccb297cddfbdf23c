namespace SpColor.LocalSearch;

/// <summary>The rules' noise for an instance, from the best values on random ensembles near their thresholds.</summary>
internal static class Noise
{
    /// <summary>Cold enough not to leave the cluster that the surveys found, warm enough to move a violation about.</summary>
    public const double Repair = 0.2;

    private const double MetropolisOnTriples = 0.38;
    private const double WalkSatOnTriples = 0.52;

    /// <summary>Beyond this mean size, <see cref="BreakWeighted"/> is the rule of choice.</summary>
    private const double LongConstraints = 4.5;

    public static bool HasLongConstraints(Instance instance) => MeanSize(instance) > LongConstraints;

    public static double Metropolis(Instance instance) => MetropolisOnTriples * Cooling(instance);

    public static double WalkSat(Instance instance) => WalkSatOnTriples * Cooling(instance);

    /// <summary>A line through the published best bases, 3.7 for 5-SAT and 5.4 for 7-SAT.</summary>
    public static double BreakBase(Instance instance) => 3.7 + (0.85 * (Math.Min(MeanSize(instance), 8) - 5));

    /// <summary>Longer constraints need less noise. The power is fitted to the best values at sizes 3 and 4.</summary>
    private static double Cooling(Instance instance) => Math.Pow(3 / Math.Clamp(MeanSize(instance), 3, 8), 1.15);

    private static double MeanSize(Instance instance) => (double)instance.LiteralCount / Math.Max(1, instance.ConstraintCount);
}
