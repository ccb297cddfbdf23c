namespace SpColor.Basics;

internal static class Audit
{
    /// <summary>
    /// Whether a check that reads the whole instance is due after that many steps. Its share of the time then fades,
    /// and a count that has gone wrong stays so until the next.
    /// </summary>
    public static bool IsDueAt(long steps) => steps <= 16 || long.IsPow2(steps);
}
