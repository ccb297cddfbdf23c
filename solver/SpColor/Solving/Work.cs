namespace SpColor.Solving;

/// <summary>
/// Prices for the engines' steps, roughly in nanoseconds. Effort is shared by these and never by the
/// clock, so that a seed gives the same run on a busy machine.
/// </summary>
internal static class Work
{
    /// <summary>An engine returns to the scheduler about this often, which bounds the delay of a cancellation.</summary>
    public const long Slice = 200_000;

    public const double PerExactVisit = 5;

    /// <summary>Of a sweep with its pass over the variables.</summary>
    public static long Sweep(Instance instance) => 200 + (long)(3.0 * instance.LiteralCount * CacheMisses(instance));

    /// <summary>Of loading an assignment into a walk.</summary>
    public static long Load(Instance instance) => 3 * Sweep(instance);

    public static double Step(Instance instance) => 15 * WalkMisses(instance);

    public static double Flip(Instance instance)
    {
        double sides = 1 + ((double)instance.NotAllEqualCount / Math.Max(1, instance.ConstraintCount));
        return (70 + (4 * sides * instance.LiteralCount / Math.Max(1, instance.VariableCount))) * WalkMisses(instance);
    }

    /// <summary>From 1 where the variables' records fit the second-level cache to 2 where they fit none. The surveys are streamed.</summary>
    private static double CacheMisses(Instance instance) => Math.Clamp(Math.Sqrt(instance.VariableCount / 100_000.0), 1, 2);

    /// <summary>A walk cannot prefetch far ahead, so it feels the size sooner and more.</summary>
    private static double WalkMisses(Instance instance) => Math.Clamp(Math.Sqrt(instance.LiteralCount / 150_000.0), 1, 5);
}
