using SpColor.Learning.Clauses;

namespace SpColor.Learning.Analysis;

/// <summary>How long learned clauses are kept, by their glue.</summary>
internal static class Tiers
{
    /// <summary>Such a clause ties two levels together, and is nearly always used again.</summary>
    public const int CoreGlue = 2;

    /// <summary>Up to this glue, a clause that was used lately is likely to be used again.</summary>
    public const int MiddleGlue = 6;

    private const byte CoreLives = 30;
    private const byte MiddleLives = 2;

    /// <summary>
    /// Gives a clause that was just learned or used the lives of its tier. The last tier has none, so it competes at
    /// every reduction. Even the core ages, so memory stays bounded.
    /// </summary>
    public static void Renew(Clause clause, int glue)
    {
        clause.Glue = (byte)Math.Min(glue, byte.MaxValue);
        clause.Lives = glue switch
        {
            <= CoreGlue => CoreLives,
            <= MiddleGlue => MiddleLives,
            _ => 0,
        };
    }
}
