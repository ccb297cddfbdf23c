namespace SpColor.Search;

/// <summary>
/// The unit of effort, roughly a nanosecond. Each engine prices its own steps in it. Effort is shared by these
/// prices and never by the clock, so that a seed gives the same run on a busy machine. <c>make prices</c> holds them
/// against the clock.
/// </summary>
internal static class Work
{
    /// <summary>
    /// An engine returns to the scheduler about this often, which bounds the delay of a cancellation.
    /// </summary>
    public const long Slice = 200_000;

    /// <summary>The factor on the price of random access, as the data outgrow one cache after another.</summary>
    public static double Slowdown(double size, double fitsCache, double most) =>
        Math.Clamp(Math.Sqrt(size / fitsCache), 1, most);

    /// <summary>Of one streaming pass that visits the variable of each literal.</summary>
    public static long Pass(Instance instance)
    {
        // From 1 where the variables fit the second-level cache to 2 where they fit no cache.
        double cacheMisses = Slowdown(instance.VariableCount, fitsCache: 100_000, most: 2);
        return 200 + (long)(3.0 * instance.LiteralCount * cacheMisses);
    }

    /// <summary>Of counting all that an assignment violates.</summary>
    public static long Evaluation(Instance instance) => 3 * Pass(instance);

    /// <summary>
    /// Of one engine's turn. Changing turns may cost an evaluation, so a turn lasts several times as long.
    /// </summary>
    public static long Turn(Instance instance) => Math.Max(Slice, 4 * Evaluation(instance));
}
