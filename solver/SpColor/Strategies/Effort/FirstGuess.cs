using SpColor.Problems;

namespace SpColor.Strategies.Effort;

/// <summary>What a part looks like before any engine has run. It orders the trials, and evidence overrules it.</summary>
internal enum FirstGuess
{
    /// <summary>No sample finds anything that chance would not give.</summary>
    Random,

    /// <summary>It has hubs or short cycles, and any engine may win.</summary>
    Irregular,

    /// <summary>It also has many implications, as an encoded circuit or plan does. Walks get lost among those.</summary>
    Encoded,
}

internal static class FirstGuesses
{
    /// <summary>Of the constraints. Gates make half of all clauses binary, or more.</summary>
    private const double ShareOfImplications = 0.05;

    public static FirstGuess Of(Instance part, Occurrences occurrences)
    {
        if (Structure.LooksRandom(part, occurrences))
        {
            return FirstGuess.Random;
        }

        int implications = 0;
        for (int constraint = 0; !part.IsUniform && constraint < part.ConstraintCount; constraint++)
        {
            implications += part[constraint].Length == 2 && !part.IsNotAllEqual(constraint) ? 1 : 0;
        }

        return implications > ShareOfImplications * part.ConstraintCount ? FirstGuess.Encoded : FirstGuess.Irregular;
    }
}
