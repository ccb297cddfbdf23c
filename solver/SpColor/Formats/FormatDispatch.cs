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
    private readonly LookaheadStream text;
    private readonly Draft draft;
    private readonly Glimpse glimpse;
    private readonly InstanceFormat? requested;

    private FormatDispatch(LookaheadStream text, Draft draft)
    {
        this.text = text;
        this.draft = draft;
        glimpse = new Glimpse(text);
        requested = draft.Options.Format;
    }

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
        if (hasBanner || requested == InstanceFormat.Mtx)
        {
            Confirm(InstanceFormat.Mtx, "a MatrixMarket file");
            string[] banner = hasBanner ? start.Split(['\n', '\r'], 2)[0].Split(' ', '\t') : [];
            MatrixMarketReader.Read(new ReadContext(text, draft), banner);
            return draft.Finish(new Origin(InstanceFormat.Mtx));
        }

        if (start.StartsWith('{') || requested == InstanceFormat.Hif)
        {
            Confirm(InstanceFormat.Hif, "JSON");
            return new HifReader(text, draft).Read();
        }

        bool asksForList =
            requested is InstanceFormat.Edges or InstanceFormat.Graph || (requested is null && draft.Options.Labels);
        return asksForList && !HasProblemLine() ? ReadList() : ReadWithHeader();
    }

    private bool HasProblemLine() =>
        glimpse.Split(Separator.Space).FirstOrDefault(line => !line.StartsWithC)?.Cells
            is ["p" or "P", string word, _, _, ..]
        && (HeaderReader.FormatNamed(word) is not null || word == "wcnf");

    private void Confirm(InstanceFormat found, string description)
    {
        if (requested is { } other && other != found)
        {
            throw draft.Error(
                $"this is {description}, but the format asked for is {other.ToString().ToLowerInvariant()}; drop --format"
            );
        }

        if (found != InstanceFormat.Hif)
        {
            RefuseLabels();
        }
    }

    private void RefuseLabels()
    {
        if (draft.Options.Labels)
        {
            throw draft.Error("this format numbers its vertices, and --labels is for edge lists; drop it");
        }
    }

    private Instance ReadList()
    {
        var clues = new ListClues(glimpse);
        if (clues is { LooksLikeGset: true, HasGsetCount: true } && !draft.Options.Relaxed)
        {
            throw draft.Error(
                "this is a Gset file, whose first line is no edge; pass --format gset, or --relaxed if it is a list all the same",
                clues.FirstLine
            );
        }

        return new EdgeListReader(text, glimpse, draft, requested ?? FormatOfNames()).Read();
    }

    /// <summary>Pairs mean the same in both kinds of list.</summary>
    private InstanceFormat FormatOfNames()
    {
        List<Glimpse.Line> lines = [.. glimpse.Split(glimpse.Delimiter)];
        bool hasTitles = lines.Count > 0 && ColumnTitles.EndsAmong(lines[0].Cells) is not null;
        return hasTitles || lines.Find(line => line.Cells.Length != 2) is not { } other
            ? InstanceFormat.Graph
            : throw draft.Error(
                "pass --format edges if each line is a hyperedge, or --format graph if only its first two cells are vertices",
                other.Number
            );
    }

    private Instance ReadWithHeader()
    {
        Glimpse.Line? first = glimpse.Split(Separator.None).FirstOrDefault(line => !line.StartsWithC);
        bool hasKeyword = first?.Cells is ["p" or "P", ..] or ["N" or "n", _];
        ListClues? clues = hasKeyword && first is { HasAttributes: false } ? null : new ListClues(glimpse);
        if (requested is null && clues is { IsSurelyGraph: true })
        {
            return new EdgeListReader(text, glimpse, draft, InstanceFormat.Graph).Read();
        }

        var context = new ReadContext(text, draft);
        if (!context.NextContentLine(HeaderReader.CommentMarks))
        {
            throw context.Error("the input is empty: it has no header and no constraints");
        }

        InstanceFormat format = ReadAfterComments(context, clues);
        return draft.Finish(new Origin(format));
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

        if (!tokens.IsWord("p"))
        {
            return CountsDispatch.Read(context, clues ?? new ListClues(glimpse));
        }

        InstanceFormat format = HeaderReader.Read(context, requested);
        switch (format)
        {
            case InstanceFormat.Pace:
                PaceReader.Read(context);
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
