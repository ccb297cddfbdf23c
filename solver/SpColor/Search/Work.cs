namespace SpColor.Search;

/// <summary>
/// The unit of effort, roughly a nanosecond. Each engine prices its own steps in it. Effort is shared by these
/// prices and never by the clock, so that a seed gives the same run on a busy machine.
/// </summary>
internal static class Work
{
    /// <summary>
    /// An engine returns to the scheduler about this often, which bounds the delay of a cancellation.
    /// </summary>
    public const long Slice = 200_000;

    /// <summary>Of one streaming pass that visits the variable of each literal.</summary>
    public static long Pass(Instance instance)
    {
        // From 1 where the variables fit the second-level cache to 2 where they fit no cache.
        double cacheMisses = Math.Clamp(Math.Sqrt(instance.VariableCount / 100_000.0), 1, 2);
        return 200 + (long)(3.0 * instance.LiteralCount * cacheMisses);
    }

    /// <summary>Of counting all that an assignment violates.</summary>
    public static long Evaluation(Instance instance) => 3 * Pass(instance);

    /// <summary>
    /// Of one engine's turn. Changing turns may cost an evaluation, so a turn lasts several times as long.
    /// </summary>
    public static long Turn(Instance instance) => Math.Max(Slice, 8 * Evaluation(instance));
}
