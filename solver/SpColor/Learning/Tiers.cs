namespace SpColor.Learning;

/// <summary>How long learned clauses are kept, by their glue.</summary>
internal static class Tiers
{
    public const int CoreGlue = 2;
    public const int MiddleGlue = 6;

    /// <summary>
    /// Gives a clause that was just learned or used the lives of its tier. The last tier has none, so it competes at
    /// every reduction. Even the core ages, so memory stays bounded.
    /// </summary>
    public static void Renew(Clause clause, int glue)
    {
        clause.Glue = (byte)Math.Min(glue, byte.MaxValue);
        clause.Lives = glue switch
        {
            <= CoreGlue => 30,
            <= MiddleGlue => 2,
            _ => 0,
        };
    }
}
