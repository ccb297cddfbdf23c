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
    private readonly WeightColumn weightColumn = new();

    // The columns of a graph's two ends. A line that leaves one empty must not have its weight taken for a vertex.
    private (int First, int Second)? ends;
    private bool hasTitles;

    public EdgeListReader(Stream text, Glimpse glimpse, Draft draft, InstanceFormat format)
    {
        this.draft = draft;
        this.glimpse = glimpse;
        isGraph = format == InstanceFormat.Graph;
        wasGuessed = draft.Options.Format is null;
        Separator delimiter = draft.Options.Labels ? glimpse.Delimiter : Separator.None;
        row = new Row(new LineReader(text, draft.Cancellation), delimiter);
        vertices = new ListVertices(row, draft, format, delimiter);
        draft.CurrentLine = () => row.Lines.Number;
    }

    public Instance Read()
    {
        while (row.Next())
        {
            bool isComment = !draft.Options.Labels && row.TextOf(0) is "c" or "C" && !wasGuessed;
            if (row.HasStrayQuote && !isComment)
            {
                throw draft.Error(
                    "a quote is not closed at the end of its cell; put the whole cell in quotes, and double any quote inside it"
                );
            }

            if (!isComment && !SkipTitles())
            {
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

        Instance instance = vertices.Finish();
        WarnIfFirstLineCounts(instance);
        return instance;
    }

    /// <summary>Returns whether the row is the titles of the columns.</summary>
    private bool SkipTitles()
    {
        if (
            hasTitles
            || draft.ConstraintsRead > 0
            || Numerals.IsReal(row.TextOf(0))
            || Row.IsSpreadsheetError(row.TextOf(0))
        )
        {
            return false;
        }

        string[] cells = [.. Enumerable.Range(0, row.Count).Select(index => row.TextOf(index).ToString())];
        if (ColumnTitles.EndsAmong(cells) is not (int first, int second))
        {
            bool restIsNumbers =
                glimpse.Lines.Count > 1
                && glimpse.Lines.Skip(1).All(line => line.StartsWithC || Numerals.IsReal(line.Cells[0]));
            bool isFaultyEdge =
                cells.Length > 1
                && cells.Skip(1).All(cell => Numerals.IsReal(cell))
                && glimpse.Lines.Skip(1).Any(line => line.Cells.Length == cells.Length);
            if (!draft.Options.Labels && restIsNumbers && !isFaultyEdge)
            {
                throw draft.Error(
                    $"expected a vertex number, found {Draft.Quote(cells[0])}; if this line is a title or a header, put # before it"
                );
            }

            return false;
        }

        ends = (row[first].Column, row[second].Column);
        if (!isGraph && row[row.Count - 1].Column > 1)
        {
            throw draft.Error("the titles are those of a graph with further columns; pass --format graph");
        }

        draft.Note($"line {row.Lines.Number} is skipped as the titles of the columns");
        hasTitles = true;
        return true;
    }

    private void ReadEdge()
    {
        if (isGraph)
        {
            AddEnds();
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

    private void AddEnds()
    {
        if (row.Count < 2)
        {
            throw draft.Error("expected two vertices, found one; for hyperedges of any size, pass --format edges");
        }

        ends ??= (row[0].Column, row[1].Column);
        int first = IndexOfColumn(ends.Value.First);
        int second = IndexOfColumn(ends.Value.Second);
        vertices.RefuseSplitNumbers(Math.Max(first, second) + 1);
        if (row.Count > 2 && wasGuessed && !hasTitles && !glimpse.Lines.Any(line => line.Cells.Length > 2))
        {
            throw draft.Error(
                "this line has more than two cells; pass --format edges if they are all vertices, or --format graph if only the first two are"
            );
        }

        if (row.Count > 2)
        {
            draft.Note("all but two columns are skipped; if they are vertices too, pass --format edges");
        }

        vertices.Add(first);
        vertices.Add(second);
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
