using SpColor.Problems;

namespace SpColor.Formats.Lists;

/// <summary>
/// An edge a line with no header. In <c>edges</c> every cell is a vertex, and in <c>graph</c> the first two.
/// </summary>
internal sealed class EdgeListReader
{
    private readonly Draft draft;
    private readonly Glimpse glimpse;
    private readonly bool isGraph;
    private readonly bool wasGuessed;
    private readonly Row row;
    private readonly ListVertices vertices;
    private readonly ListWeights weights;
    private readonly WeightColumn weightColumn = new();

    private readonly Heading? heading;

    // Null where every cell is a vertex. A line that leaves one empty must not have its weight taken for a vertex.
    private ColumnChoice? columns;
    private bool hasOtherColumns;

    public EdgeListReader(Stream text, Glimpse glimpse, Draft draft, InstanceFormat format, Heading? heading)
    {
        this.heading = heading;
        this.draft = draft;
        this.glimpse = glimpse;
        isGraph = format == InstanceFormat.Graph;
        wasGuessed = draft.Options is { Format: null, Columns: null };
        Separator delimiter = DelimiterFor(glimpse, draft.Options);
        row = new Row(new LineReader(text, draft.Cancellation), delimiter);
        vertices = new ListVertices(row, draft, format, delimiter);
        weights = new ListWeights(row, draft);
        draft.CurrentLine = () => row.Lines.Number;
    }

    /// <summary>Any separator parts numbers. Names, and the titles of a table, may have spaces.</summary>
    public static Separator DelimiterFor(Glimpse glimpse, ReadOptions options) =>
        options.Labels
        || options.Columns is not null
        || (glimpse.Lines is [{ IsDelimited: true } first, ..] && first.Cells.All(cell => !Numerals.IsReal(cell)))
            ? glimpse.Delimiter
            : Separator.None;

    public Instance Read()
    {
        while (row.Next())
        {
            bool isComment = !draft.Options.Labels && row.TextOf(0) is "c" or "C" && !wasGuessed;
            if (row.Lines.Number <= heading?.Titles.Number)
            {
                SkipHeading(heading);
                continue;
            }

            if (row.HasStrayQuote && !isComment)
            {
                throw draft.Error(
                    "a quote is not closed at the end of its cell; put the whole cell in quotes, and double any quote inside it"
                );
            }

            if (!isComment)
            {
                RefuseCaption();
                ReadEdge();
            }
        }

        if (draft.ConstraintsRead == 0)
        {
            throw draft.Error("the input is empty: it has no edges");
        }

        weightColumn.Refuse(draft);
        if (row.DoubtfulComment > 0)
        {
            draft.Warn("this line is skipped as a comment; if it starts with a name, quote that", row.DoubtfulComment);
        }

        Instance instance = vertices.Finish(heading is not null || hasOtherColumns ? columns?.Names : null);
        WarnIfFirstLineCounts(instance);
        WarnIfFirstLineIsApart();
        return instance;
    }

    private void SkipHeading(Heading found)
    {
        if (row.Lines.Number < found.Titles.Number)
        {
            draft.Note($"line {row.Lines.Number} is skipped as a caption");
            return;
        }

        draft.Note($"line {row.Lines.Number} is skipped as the titles of the columns");
        weights.ReadTitles();
        if (draft.Options.Columns is not null)
        {
            columns = ColumnChoice.Asked(row, isTitles: true, draft);
        }
        else if (isGraph)
        {
            // Asked for a graph, the first two columns will do if the others cannot be names.
            bool restIsNumbers = found.Body.All(line => line.Cells.Skip(2).All(cell => Numerals.IsReal(cell)));
            (int first, int second) = found.Ends
                ?? (
                    restIsNumbers && !wasGuessed
                        ? (0, 1)
                        : throw draft.Error(ColumnChoice.AdviceFor(found.Titles.Cells))
                );
            columns = ColumnChoice.Of(row, isTitles: true, first, second);
        }
        else if (found.Ends is not null && row[row.Count - 1].Column > 1)
        {
            throw draft.Error("the titles are those of a graph with further columns; pass --format graph");
        }
    }

    /// <summary>Words above a list of numbers that are not the titles of its columns may be a header of any kind.</summary>
    private void RefuseCaption()
    {
        if (
            draft.ConstraintsRead > 0
            || draft.Options.Labels
            || draft.Options.Columns is not null
            || Numerals.IsReal(row.TextOf(0))
            || Row.IsSpreadsheetError(row.TextOf(0))
        )
        {
            return;
        }

        string[] cells = [.. Enumerable.Range(0, row.Count).Select(index => row.TextOf(index).ToString())];
        Glimpse.Line[] rest = [.. glimpse.Lines.Skip(1)];
        bool restIsNumbers = rest.Length > 0 && rest.All(line => line.StartsWithC || Numerals.IsReal(line.Cells[0]));
        bool isFaultyEdge =
            cells.Length > 1
            && cells.Skip(1).All(cell => Numerals.IsReal(cell))
            && rest.Any(line => line.Cells.Length == cells.Length);
        if (restIsNumbers && !isFaultyEdge)
        {
            throw draft.Error(
                $"expected a vertex number, found {Draft.Quote(cells[0])}; if this line is a title or a header, put # before it"
            );
        }
    }

    private void ReadEdge()
    {
        if (isGraph || draft.Options.Columns is not null)
        {
            AddChosenColumns();
        }
        else if (row.HasAttributes)
        {
            throw draft.Error("this line has an edge's attributes, as networkx writes them; pass --format graph");
        }
        else
        {
            vertices.RefuseSplitNumbers(row.Count - 1);
            weightColumn.Observe(row);
            for (int index = 0; index < row.Count; index++)
            {
                vertices.Add(index);
            }
        }

        draft.Close(ConstraintKind.NotAllEqual, row.Lines.Number);
    }

    private void AddChosenColumns()
    {
        if (row.Count < 2)
        {
            throw draft.Error("expected two vertices, found one; for hyperedges of any size, pass --format edges");
        }

        columns ??= draft.Options.Columns is null
            ? ColumnChoice.Of(row, isTitles: false, 0, 1)
            : ColumnChoice.Asked(row, isTitles: false, draft);
        int last = 0;
        foreach (int column in columns.Numbers)
        {
            last = Math.Max(last, IndexOfColumn(column));
        }

        vertices.RefuseSplitNumbers(last + 1);
        if (draft.Options.Weights)
        {
            hasOtherColumns |= row.Count > columns.Numbers.Length;
            weights.Read(columns.Numbers);
        }
        else if (row.Count > columns.Numbers.Length)
        {
            NoteOtherColumns(last);
        }

        draft.HasSkippedWeights |=
            !draft.Options.Weights
            && row.HasAttributes
            && row.Lines.Current.Contains("weight", StringComparison.Ordinal);
        foreach (int column in columns.Numbers)
        {
            vertices.Add(IndexOfColumn(column));
        }
    }

    /// <param name="last">The cell of the last vertex. A number after it is taken for a weight.</param>
    private void NoteOtherColumns(int last)
    {
        if (wasGuessed && heading is null && !hasOtherColumns && !glimpse.Lines.Any(line => line.Cells.Length > 2))
        {
            throw draft.Error(
                "this line has more than two cells; pass --format edges if they are all vertices, or --format graph if only the first two are"
            );
        }

        if (draft.Options.Columns is null)
        {
            draft.Note(
                "all but two columns are skipped; if they are vertices too, pass --format edges, and for weights --minimize --weights"
            );
        }

        hasOtherColumns = true;
        for (int cell = last + 1; cell < row.Count && !draft.HasSkippedWeights; cell++)
        {
            draft.HasSkippedWeights = Numerals.Real(row.TextOf(cell)) is not (null or 1);
        }
    }

    private int IndexOfColumn(int column)
    {
        for (int index = 0; index < row.Count; index++)
        {
            if (row[index].Column == column)
            {
                return index;
            }
        }

        throw draft.Error($"column {column + 1} is empty, where the lines before have a vertex");
    }

    /// <summary>Titles of an unknown kind show only in that theirs is the one edge apart from all others.</summary>
    private void WarnIfFirstLineIsApart()
    {
        const int FewestRows = 3;
        if (!draft.Options.Labels || heading is not null || !glimpse.IsWhole)
        {
            return;
        }

        Glimpse.Line[] lines = [.. glimpse.Split(glimpse.Delimiter)];
        HashSet<string> repeated =
        [
            .. lines
                .SelectMany(line => line.Cells.Distinct())
                .CountBy(cell => cell)
                .Where(cell => cell.Value > 1)
                .Select(cell => cell.Key),
        ];
        if (
            lines.Length > FewestRows
            && !repeated.Overlaps(lines[0].Cells)
            && lines.Skip(1).All(line => repeated.Overlaps(line.Cells))
        )
        {
            draft.Warn(
                "this line is read as an edge, though it touches no other; if it has the titles of the columns, put # before it",
                lines[0].Number
            );
        }
    }

    /// <summary>Many programs start a list of pairs with the numbers of vertices and edges.</summary>
    private void WarnIfFirstLineCounts(Instance instance)
    {
        if (
            draft.Options.Labels
            || glimpse.Lines is not [{ Cells.Length: 2 } first, _, _, _, ..]
            || first[1] != draft.ConstraintsRead - 1
            || instance.MaxSize != 2
        )
        {
            return;
        }

        int highest = 0;
        foreach (Literal vertex in instance.AllLiterals[2..])
        {
            highest = Math.Max(highest, vertex.Variable + 1);
        }

        if (highest == first[0])
        {
            draft.Warn(
                "this line is read as an edge; if it counts the vertices and the edges, put # before it",
                first.Number
            );
        }
    }
}
