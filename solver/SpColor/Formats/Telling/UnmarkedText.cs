using SpColor.Formats.Lists;
using SpColor.Formats.Readers;

namespace SpColor.Formats.Telling;

/// <summary>Tells the format of a text without a signature, from the options and the shape of its lines.</summary>
internal sealed class UnmarkedText(Glimpse start, ReadOptions options)
{
    private ListClues Clues => field ??= new ListClues(start);

    private bool AsksForList => options.Format is not null || options.Labels || options.ChoosesColumns;

    /// <summary>The first rule that has a finding decides.</summary>
    public Finding Tell() =>
        TwoLineHeader() ?? AskedFor() ?? Graph6() ?? Wcnf() ?? Matrix() ?? List() ?? Empty() ?? MetisOr(Counts());

    private Finding? TwoLineHeader() =>
        start.FirstStatement is { Cells: ["N" or "n", _], IsDelimited: false, HasAttributes: false } line
        && line[1] is not null
        && (!AsksForList || options.Format == InstanceFormat.Col)
            ? new Finding(FormatReader.Col)
            : null;

    /// <summary>The rules after this one meet only the formats of lists, or none.</summary>
    private Finding? AskedFor()
    {
        if (options.Format is not ({ } asked and not (InstanceFormat.Edges or InstanceFormat.Graph)))
        {
            return null;
        }

        return FormatReader.Unmarked.FirstOrDefault(reader => reader.Format == asked) is { } chosen
            ? new Finding(chosen)
            : Empty() ?? NoHeader($"no header of the format {FormatReader.NameOf(asked)}");
    }

    private Finding? Graph6() =>
        options.Format is null && Graph6Reader.Fits(start) ? new Finding(FormatReader.Graph6) : null;

    /// <summary>The first hard clause may come at any line, so the reader decides whether these are clauses without a header.</summary>
    private Finding? Wcnf() =>
        !AsksForList && Clues.AreWeightedClauses && (!options.ForColoring || Clues.HasHardClause)
            ? new Finding(FormatReader.Wcnf) { IsGuess = true }
            : null;

    private Finding? Matrix()
    {
        bool hasNames = !options.ChoosesColumns && AdjacencyReader.HasNamedRowsAndColumns(start);
        if (hasNames && options.Format is null)
        {
            return new Finding(FormatReader.Adjacency);
        }

        return !options.Relaxed && (hasNames || AdjacencyReader.LooksLikeOne(start))
            ? Finding.Misfit(
                "this looks like an adjacency or incidence matrix, and is read as a list only with --relaxed",
                start.Lines[0].Number
            )
            : null;
    }

    private Finding? List()
    {
        var table = new Table(start, options);
        if (!AsksForList && table.Heading is null && !Clues.IsSurelyGraph)
        {
            return null;
        }

        if (
            Clues is { HasGsetShape: true, HasGsetCount: true }
            && !options.Relaxed
            && (Clues.LooksLikeGset || options.Format != InstanceFormat.Edges)
        )
        {
            return Finding.Refusal(
                "this is a Gset file, whose first line is no edge; pass --format gset, or --relaxed if it is a list all the same",
                Clues.FirstLine
            );
        }

        FormatReader? reader = options switch
        {
            { Format: InstanceFormat.Graph } => FormatReader.Graph,
            { Format: InstanceFormat.Edges } or { Group: not null } or { Columns.Count: > 2 } => FormatReader.Edges,
            { Columns: not null } => FormatReader.Graph,
            _ => !AsksForList || table.IsOfPairs || KonectReader.Fits(start) ? FormatReader.Graph : null,
        };
        if (reader is null)
        {
            long line = table.Rows.FirstOrDefault(row => row.Cells.Length != 2)?.Number ?? 1;
            return MetisReader.Fits(start) == true
                ? new Finding(FormatReader.Metis)
                : Finding.Misfit(
                    "not every line is a pair of vertices, split by white space, a comma or a semicolon",
                    line
                );
        }

        bool mayDoubt = !options.Relaxed && !options.ChoosesColumns;
        return new Finding(reader)
        {
            Objection = mayDoubt ? new ListDoubts(table, reader == FormatReader.Graph).Find() : null,
        };
    }

    private Finding? Empty() =>
        start.IsWhole && start.Lines.All(line => line.Cells[0] is "c" or "C")
            ? Finding.Refusal(
                "the input is empty: it has no header and no constraints",
                start.Lines.LastOrDefault()?.Number + 1 ?? 1
            )
            : null;

    private Finding MetisOr(Finding other) =>
        MetisReader.Fits(start) switch
        {
            true => new Finding(FormatReader.Metis) { IsGuess = true },
            false => other,
            null => other with { MayBeMetis = true },
        };

    /// <summary>hMETIS and Gset start with bare counts.</summary>
    private Finding Counts()
    {
        if (!Clues.HasHmetisHeader || Clues.EndsInZeros)
        {
            return NoHeader();
        }

        if (Clues is { LooksLikeGset: true, FitsHmetis: true, HasEqualCounts: true })
        {
            return Finding.Refusal(
                "this fits two formats; pass --format gset if the third number of each line is a weight, or --format hmetis if it is a vertex",
                Clues.FirstLine
            );
        }

        // Other weights than 1 and -1 may be vertices. A wrong count is for the reader to refuse.
        bool isGset = Clues.FitsHmetis
            ? Clues is { LooksLikeGset: true, HasGsetCount: true }
            : Clues is { LooksLikeGset: true } or { HasGsetShape: true, HasGsetCount: true };
        return isGset ? new Finding(FormatReader.Gset) { IsGuess = true } : Hmetis();
    }

    private Finding Hmetis()
    {
        if (Clues is { IsEven: true, HasOnlyPlainVertices: false })
        {
            return NoHeader();
        }

        bool isMiscounted = options.Relaxed && Clues is { HasTwoCounts: true, FitsHmetis: false };
        if (isMiscounted && Clues.IsEven)
        {
            // A bare list would lose its first edge.
            return Finding.Misfit("the counts do not fit hMETIS", Clues.FirstLine);
        }

        string? doubt =
            Clues.IsEven || isMiscounted || Clues is { HasGsetShape: true, HasGsetCount: true }
                ? "this line is read as an hMETIS header, and may be none"
            : Clues.LooksLikeGset
                ? "this is read as hMETIS, though every edge ends in vertex 1; if that is a weight, the file is Gset and cut short"
            : null;
        return new Finding(FormatReader.Hmetis)
        {
            IsGuess = true,
            Objection = doubt is null ? null : new Objection(doubt, Clues.FirstLine) { WantsAdvice = true },
        };
    }

    private Finding NoHeader(
        string cause = "no header such as 'p hcnf VERTICES EDGES', 'p cnf' or the counts of hMETIS"
    ) => Finding.Misfit(Clues.EndsInZeros ? WcnfReader.ClausesWithoutHeader : cause, Clues.FirstLine);
}
