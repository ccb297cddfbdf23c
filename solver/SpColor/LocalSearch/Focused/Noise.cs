namespace SpColor.LocalSearch.Focused;

/// <summary>
/// The rules' noise for an instance. Each law is fitted to the best values on random hypergraphs and k-SAT with
/// constraints of 3 to 10 literals, near the densities at which the rule gives up.
/// </summary>
internal static class Noise
{
    /// <summary>Beyond this typical size, <see cref="BreakWeighted"/> is the rule of choice.</summary>
    private const double LongConstraints = 4.5;

    /// <summary>The laws are not trusted further beyond the sizes that they were fitted to.</summary>
    private const double LargestSize = 12;

    // The best noise for triples, and the power of the size with which it falls.
    private const double MetropolisOfTriples = 0.38;
    private const double MetropolisFall = 0.78;
    private const double WalkSatOfTriples = 0.52;
    private const double WalkSatFall = 1.3;

    private const double RepairCooling = 0.55;

    private const double BaseOfTriples = 2.5;
    private const double BaseOfFives = 3.7;
    private const double BasePerLiteral = 0.85;
    private const double BaseForEdges = 0.4;

    public static bool HasLongConstraints(Instance instance) => instance.Shape.Size > LongConstraints;

    public static double Metropolis(Instance instance) =>
        MetropolisOfTriples * Math.Pow(2 / (SizeOf(instance) - 1), MetropolisFall);

    /// <summary>
    /// Cold enough not to leave the cluster that the surveys found, warm enough to move a violation about.
    /// </summary>
    public static double Repair(Instance instance) => RepairCooling * Metropolis(instance);

    public static double WalkSat(Instance instance) => WalkSatOfTriples * Math.Pow(3 / SizeOf(instance), WalkSatFall);

    /// <summary>
    /// A line through the published best bases, 3.7 for 5-SAT and 5.4 for 7-SAT. Hyperedges need a little more.
    /// </summary>
    public static double BreakBase(Instance instance) =>
        Math.Max(
            BaseOfTriples,
            BaseOfFives + (BasePerLiteral * (SizeOf(instance) - 5)) + (BaseForEdges * instance.Shape.EdgeShare)
        );

    private static double SizeOf(Instance instance) => Math.Clamp(instance.Shape.Size, 3, LargestSize);
}
