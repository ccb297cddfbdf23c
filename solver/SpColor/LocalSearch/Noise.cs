namespace SpColor.LocalSearch;

/// <summary>
/// The rules' noise for an instance. Each law is fitted to the best values on random hypergraphs and k-SAT with
/// constraints of 3 to 10 literals, near the densities at which the rule gives up.
/// </summary>
internal static class Noise
{
    /// <summary>Beyond this typical size, <see cref="BreakWeighted"/> is the rule of choice.</summary>
    private const double LongConstraints = 4.5;

    public static bool HasLongConstraints(Instance instance) => instance.Shape.Size > LongConstraints;

    public static double Metropolis(Instance instance) => 0.38 * Math.Pow(2 / (SizeOf(instance) - 1), 0.78);

    /// <summary>
    /// Cold enough not to leave the cluster that the surveys found, warm enough to move a violation about.
    /// </summary>
    public static double Repair(Instance instance) => 0.55 * Metropolis(instance);

    public static double WalkSat(Instance instance) => 0.52 * Math.Pow(3 / SizeOf(instance), 1.3);

    /// <summary>
    /// A line through the published best bases, 3.7 for 5-SAT and 5.4 for 7-SAT. Hyperedges need a little more.
    /// </summary>
    public static double BreakBase(Instance instance) =>
        Math.Max(2.5, 3.7 + (0.85 * (SizeOf(instance) - 5)) + (0.4 * instance.Shape.EdgeShare));

    private static double SizeOf(Instance instance) => Math.Clamp(instance.Shape.Size, 3, 12);
}
