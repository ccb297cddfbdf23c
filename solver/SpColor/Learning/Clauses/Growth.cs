namespace SpColor.Learning.Clauses;

internal static class Growth
{
    /// <summary>
    /// A new length for a buffer that must hold <paramref name="needed"/> items and is indexed by int.
    /// </summary>
    public static long LengthFor(long needed) =>
        needed <= int.MaxValue
            ? Math.Min(needed + (needed / 2), int.MaxValue)
            : throw new InsufficientMemoryException("Clause learning has outgrown its buffers.");
}
