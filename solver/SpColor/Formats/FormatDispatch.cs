using SpColor.Formats.Lists;
using SpColor.Formats.Readers;
using SpColor.Formats.Streams;
using SpColor.Formats.Text;
using SpColor.Problems;

namespace SpColor.Formats;

/// <summary>
/// Tells the format of decompressed input, checks it against the one asked for, and calls its reader.
/// </summary>
internal sealed class FormatDispatch
{
    private readonly Draft draft;
    private readonly Glimpse glimpse;
    private readonly InstanceFormat? requested;
    private LookaheadStream text;
    private bool? hasProblemLine;

    private FormatDispatch(LookaheadStream text, Draft draft)
    {
        this.text = text;
        this.draft = draft;
        glimpse = new Glimpse(text);
        requested = draft.Options.Format;
    }

    private ListClues Clues => field ??= new ListClues(glimpse);

    private bool HasProblemLine =>
        hasProblemLine ??=
            glimpse.Split(Separator.Space).FirstOrDefault(line => !line.StartsWithC)?.Cells
                is ["p" or "P", string word, _, _, ..]
            && HeaderReader.FormatNamed(word) is not null;

    public static Instance Read(LookaheadStream input, Draft draft)
    {
        using Stream decoded = TextDecoding.AsciiCompatible(input);
        return new FormatDispatch(decoded as LookaheadStream ?? new LookaheadStream(decoded), draft).Read();
    }

    private Instance Read()
    {
        string start = glimpse.Text.TrimStart();
        if (Unsupported.GraphFormatOf(start) is { } cause)
        {
            throw draft.Error(cause);
        }

        if (BinaryColReader.Fits(text.Peek(LookaheadStream.Capacity)))
        {
            Confirm(InstanceFormat.Col, "a binary DIMACS graph");
            BinaryColReader.Read(text, draft);
            return draft.Finish(new Origin(InstanceFormat.Col));
        }

        bool hasBanner =
            start.StartsWith('%')
            && start.TrimStart('%').StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);
        if (hasBanner || requested is InstanceFormat.Mtx or InstanceFormat.Rows)
        {
            Confirm(requested == InstanceFormat.Rows ? InstanceFormat.Rows : InstanceFormat.Mtx, "a MatrixMarket file");
            string[] banner = hasBanner ? start.Split(['\n', '\r'], 2)[0].Split(' ', '\t') : [];
            return draft.Finish(new Origin(new MatrixMarketReader(new ReadContext(text, draft), banner).Read()));
        }

        if (start.StartsWith('{') || requested == InstanceFormat.Hif)
        {
            Confirm(InstanceFormat.Hif, "JSON");
            return new HifReader(text, draft).Read();
        }

        if (requested is null && HasProblemLine)
        {
            return ReadWithHeader();
        }

        if (IsWcnfWithoutHeader())
        {
            Confirm(InstanceFormat.Wcnf, "WCNF");
            var context = new ReadContext(text, draft);
            context.NextContentLine(HeaderReader.CommentMarks);
            new WcnfReader(context).ReadWithoutHeader();
            return draft.Finish(new Origin(InstanceFormat.Wcnf));
        }

        if (ReadGraphWithoutKeyword() is { } graph)
        {
            return graph;
        }

        bool asksForList =
            requested is InstanceFormat.Edges or InstanceFormat.Graph
            || (requested is null && (draft.Options.Labels || draft.Options.Columns is not null));
        return asksForList && !HasProblemLine ? ReadList() : ReadWithHeader();
    }

    private bool IsWcnfWithoutHeader()
    {
        if (requested is not (null or InstanceFormat.Wcnf) || draft.Options.Labels || HasProblemLine)
        {
            return false;
        }

        return requested == InstanceFormat.Wcnf || Clues.LooksLikeWcnf;
    }

    /// <summary>Null if it is none of the formats that a list could be mistaken for.</summary>
    private Instance? ReadGraphWithoutKeyword()
    {
        if (requested == InstanceFormat.Graph6 || (requested is null && Graph6Reader.Fits(glimpse)))
        {
            RefuseLabels();
            return Graph6Reader.Read(text, draft);
        }

        if (requested == InstanceFormat.Metis)
        {
            RefuseLabels();
            return MetisReader.Read(text, draft);
        }

        // Read as a plain list, only a bipartite one would come out wrong.
        bool asksForNothing = draft.Options is { Format: null, Labels: false, Columns: null };
        if (KonectReader.Fits(glimpse) && (asksForNothing || KonectReader.IsBipartite(glimpse)))
        {
            Confirm(InstanceFormat.Graph, "a bipartite KONECT graph");
            return KonectReader.Read(text, glimpse, draft);
        }

        if (
            requested == InstanceFormat.Adjacency
            || (requested is null && draft.Options.Columns is null && AdjacencyReader.HasNamedRowsAndColumns(glimpse))
        )
        {
            RefuseColumns();
            return new AdjacencyReader(text, glimpse, draft).Read();
        }

        bool mayBeList = requested is null or InstanceFormat.Edges or InstanceFormat.Graph;
        if (mayBeList && !draft.Options.Relaxed && AdjacencyReader.LooksLikeOne(glimpse))
        {
            throw draft.Error(
                "this looks like an adjacency matrix; pass --format adjacency, or --relaxed if it is a list all the same",
                glimpse.Lines[0].Number
            );
        }

        return null;
    }

    private Heading? FindHeading() =>
        Heading.Find([.. glimpse.Split(EdgeListReader.DelimiterFor(glimpse, draft.Options))], draft.Options);

    private void Confirm(InstanceFormat found, string description)
    {
        if (requested is { } other && other != found)
        {
            throw draft.Error(
                $"this is {description}, but the format asked for is {other.ToString().ToLowerInvariant()}; drop --format"
            );
        }

        RefuseColumns();
        if (found != InstanceFormat.Hif)
        {
            RefuseLabels();
        }
    }

    private void RefuseColumns()
    {
        if (draft.Options.Columns is not null)
        {
            throw draft.Error("this format has no columns to choose from, and --columns is for edge lists; drop it");
        }
    }

    private void RefuseLabels()
    {
        RefuseColumns();
        if (draft.Options.Labels)
        {
            throw draft.Error("this format numbers its vertices, and --labels is for edge lists; drop it");
        }
    }

    private Instance ReadList()
    {
        ListClues clues = Clues;
        if (clues is { LooksLikeGset: true, HasGsetCount: true } && !draft.Options.Relaxed)
        {
            throw draft.Error(
                "this is a Gset file, whose first line is no edge; pass --format gset, or --relaxed if it is a list all the same",
                clues.FirstLine
            );
        }

        Heading? heading = FindHeading();
        return new EdgeListReader(text, glimpse, draft, requested ?? FormatOfList(heading), heading).Read();
    }

    /// <summary>Pairs mean the same in both kinds of list.</summary>
    private InstanceFormat FormatOfList(Heading? heading)
    {
        if (draft.Options.Columns is { } columns)
        {
            return columns.Count == 2 ? InstanceFormat.Graph : InstanceFormat.Edges;
        }

        // The reader asks for the columns of a table whose ends are not plain.
        bool isTable =
            heading is not null
            && (heading.Ends is not null || heading.Body.All(line => line.Cells.Length == heading.Titles.Cells.Length));
        Glimpse.Line? other = glimpse.Split(glimpse.Delimiter).FirstOrDefault(line => line.Cells.Length != 2);
        if (isTable || other is null || KonectReader.Fits(glimpse))
        {
            return InstanceFormat.Graph;
        }

        // The advice below would turn its lists of neighbors into hyperedges.
        if (MetisReader.TryRead(ref text, glimpse, draft) is not null)
        {
            RefuseLabels();
        }

        throw draft.Error(
            "pass --format edges if each line is a hyperedge, or --format graph if only its first two cells are vertices",
            other.Number
        );
    }

    private Instance ReadWithHeader()
    {
        Glimpse.Line? first = glimpse.Split(Separator.None).FirstOrDefault(line => !line.StartsWithC);
        bool hasKeyword = first?.Cells is ["p" or "P", ..] or ["N" or "n", _];
        ListClues? clues = hasKeyword && first is { HasAttributes: false } ? null : Clues;
        if (requested is null && clues is not null && ReadUnmarked(clues) is { } graph)
        {
            return graph;
        }

        var context = new ReadContext(text, draft);
        if (!context.NextContentLine(HeaderReader.CommentMarks))
        {
            throw context.Error("the input is empty: it has no header and no constraints");
        }

        InstanceFormat format = ReadAfterComments(context, clues);
        return draft.Finish(new Origin(format, FirstNumber: context.CountsFromZero ? 0 : 1));
    }

    /// <summary>Null if it is neither a table, a sure list of pairs nor a METIS graph.</summary>
    private Instance? ReadUnmarked(ListClues clues)
    {
        if (FindHeading() is { } heading)
        {
            string[] ends = heading.Ends is (int first, int second)
                ? [.. heading.Body.SelectMany(line => line.Cells.Where((_, cell) => cell == first || cell == second))]
                : [];

            // A stray word among numbers is a fault, which the reader finds with its line.
            return 2 * ends.Count(end => Numerals.IsReal(end)) >= ends.Length
                ? new EdgeListReader(text, glimpse, draft, FormatOfList(heading), heading).Read()
                : throw draft.Error(
                    "for this list of named edges, pass --format graph --labels",
                    heading.Titles.Number
                );
        }

        return clues.IsSurelyGraph
            ? new EdgeListReader(text, glimpse, draft, InstanceFormat.Graph, heading: null).Read()
            : MetisReader.TryRead(ref text, glimpse, draft);
    }

    private InstanceFormat ReadAfterComments(ReadContext context, ListClues? clues)
    {
        Tokenizer tokens = context.Tokens;
        RefuseLabels();
        if (tokens.IsWord("n") && clues is null)
        {
            Confirm(InstanceFormat.Col, "a DIMACS graph");
            ColReader.ReadTwoLineHeader(context);
            ColReader.Read(context);
            return InstanceFormat.Col;
        }

        if (requested is null && tokens.IsWord("h") && clues?.IsBlank == true)
        {
            new WcnfReader(context).ReadWithoutHeader();
            return InstanceFormat.Wcnf;
        }

        if (!tokens.IsWord("p"))
        {
            return CountsDispatch.Read(context, Clues);
        }

        InstanceFormat format = HeaderReader.Read(context, requested);
        switch (format)
        {
            case InstanceFormat.Pace:
                PaceReader.Read(context);
                break;
            case InstanceFormat.Wcnf:
                new WcnfReader(context).ReadWithHeader();
                break;
            case InstanceFormat.Col:
                ColReader.Read(context);
                break;
            default:
                new DimacsReader(
                    context,
                    format == InstanceFormat.Cnf ? ConstraintKind.Clause : ConstraintKind.NotAllEqual
                ).Read();
                break;
        }

        return format;
    }
}
