using SpColor.Formats.Lists;
using SpColor.Formats.Readers;
using SpColor.Formats.Text;

namespace SpColor.Formats;

/// <summary>Reads a file that starts with bare counts, as hMETIS and Gset do, or explains why it is neither.</summary>
internal static class CountsDispatch
{
    /// <summary>Starts at the first token that is no comment, and returns the format.</summary>
    public static InstanceFormat Read(ReadContext context, ListClues clues)
    {
        InstanceFormat? requested = context.Draft.Options.Format;
        if (
            context.Tokens.Current != Token.Number
            || requested is not (null or InstanceFormat.Hmetis or InstanceFormat.Gset)
        )
        {
            throw NoHeader(context, clues);
        }

        InstanceFormat format = requested ?? Guess(context, clues);
        if (format == InstanceFormat.Gset)
        {
            context.CountsFromZero = clues.HasVertexZero;
            GsetReader.Read(context, wasGuessed: requested is null);
        }
        else if (requested is not null)
        {
            HmetisReader.Read(context, otherwise: null);
        }
        else
        {
            ReadGuessedHmetis(context, clues);
        }

        return format;
    }

    private static InstanceFormat Guess(ReadContext context, ListClues clues)
    {
        if (clues.IsBlank)
        {
            return InstanceFormat.Hmetis;
        }

        if (!clues.HasHmetisHeader || clues.EndsInZeros)
        {
            throw NoHeader(context, clues);
        }

        if (clues is { LooksLikeGset: true, FitsHmetis: true, HasEqualCounts: true })
        {
            throw context.Error(
                "this fits two formats; pass --format gset if the third number of each line is a weight, or --format hmetis if it is a vertex"
            );
        }

        // Other weights than 1 and -1 may be vertices. A wrong count is for the reader to refuse.
        bool fitsGset = clues is { LooksLikeGset: true, HasGsetCount: true };
        bool isOtherGset =
            !clues.FitsHmetis && (clues.LooksLikeGset || clues is { HasGsetShape: true, HasGsetCount: true });
        return fitsGset || isOtherGset ? InstanceFormat.Gset : InstanceFormat.Hmetis;
    }

    private static void ReadGuessedHmetis(ReadContext context, ListClues clues)
    {
        string otherwise = $"otherwise {clues.Advice}";
        if (clues is { IsEven: true, HasOnlyPlainVertices: false })
        {
            throw NoHeader(context, clues);
        }

        HmetisReader.Read(context, otherwise);
        bool countsFit =
            context.Draft.ConstraintsRead == context.DeclaredConstraints && context.HasDeclaredVariablesOnly;
        if (clues.IsEven && !countsFit)
        {
            // With --relaxed, a bare list would lose its first edge.
            throw context.Error(
                $"the counts do not fit hMETIS; pass --format hmetis if the first line is its header all the same; {otherwise}",
                clues.FirstLine
            );
        }

        if (clues.IsEven || !countsFit)
        {
            context.Draft.Warn(
                $"this line is read as an hMETIS header; if it is none, {clues.Advice}",
                clues.FirstLine
            );
        }
        else if (clues.LooksLikeGset)
        {
            context.Draft.Warn(
                "this is read as hMETIS, though every edge ends in vertex 1; if that is a weight, the file is Gset and cut short",
                clues.FirstLine
            );
        }
    }

    private static InstanceFormatException NoHeader(ReadContext context, ListClues clues)
    {
        if (clues.EndsInZeros)
        {
            return context.Error(
                "no header, and every line ends in 0; add 'p cnf VARIABLES CLAUSES' or 'p hcnf VERTICES EDGES'. "
                    + "If each line starts with a weight, pass --format wcnf. If 0 is a vertex, pass --format graph"
            );
        }

        return context.Error(
            $"no header such as 'p hcnf VERTICES EDGES', 'p cnf' or the counts of hMETIS; {clues.Advice}"
        );
    }
}
