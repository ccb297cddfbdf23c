using System.Globalization;
using SpColor.Problems;

namespace SpColor.Formats.Lists;

/// <summary>
/// A list with no header. In <c>edges</c> every cell of a row is a vertex, and in <c>graph</c> two are. With a column
/// to group by, each row adds one vertex to an edge.
/// </summary>
internal sealed class EdgeListReader
{
    private readonly Draft draft;
    private readonly Table table;
    private readonly Row row;
    private readonly ListVertices vertices;
    private readonly ListWeights weights;
    private readonly WeightColumn weightColumn = new();
    private readonly Memberships memberships;

    // Null where every cell is a vertex. A line that leaves one empty must not have its weight taken for a vertex.
    private readonly ColumnChoice? columns;
    private bool hasOtherColumns;
    private bool hasRows;

    private EdgeListReader(Input input, InstanceFormat format)
    {
        draft = input.Draft;
        table = new Table(input.Start, draft.Options);
        columns = ColumnChoice.For(table, format == InstanceFormat.Graph, draft);
        row = new Row(new LineReader(input.Text, draft.Cancellation), table.Delimiter);
        vertices = new ListVertices(row, draft, format, table.Delimiter);
        weights = new ListWeights(row, table.Heading, draft);
        memberships = new Memberships(draft);
        draft.CurrentLine = () => row.Lines.Number;
    }

    public static Instance ReadEdges(Input input) => new EdgeListReader(input, InstanceFormat.Edges).Read();

    public static Instance ReadPairs(Input input) => new EdgeListReader(input, InstanceFormat.Graph).Read();

    private Instance Read()
    {
        if (columns?.Group is not null && draft.Options.Weights && table.Heading?.WeightColumn is not null)
        {
            throw draft.Error("a row of memberships has no weight that could be read; drop --weights");
        }

        while (row.Next())
        {
            if (row.Lines.Number <= table.Heading?.Titles.Number)
            {
                string what =
                    row.Lines.Number < table.Heading.Titles.Number ? "a caption" : "the titles of the columns";
                draft.Note($"line {row.Lines.Number} is skipped as {what}");
            }
            else if (!Table.IsComment(row.TextOf(0), draft.Options))
            {
                ReadRow();
            }
        }

        if (!hasRows)
        {
            throw draft.Error("the input is empty: it has no edges");
        }

        memberships.CloseAll();
        LookAlikes.Warn(memberships.EdgeNames, "groups", draft);
        weightColumn.Refuse(draft);
        row.WarnOfDoubtfulComment(draft);
        bool namesColumns = table.Heading is not null || hasOtherColumns || columns?.Group is not null;
        Instance instance = vertices.Finish(namesColumns ? columns?.Names : null);
        FirstRow.Check(table, instance, draft);
        if (instance is { MaxSize: 1, ConstraintCount: > 1 } && draft.Options is { Strong: true, Relaxed: false })
        {
            draft.Warn(
                Doubt.Format,
                "every edge has one vertex, so nothing must differ; if a cell holds a list, give each member a cell or a row",
                1
            );
        }

        if (draft.Options is { Strong: true, Group: null } && instance.MaxSize == 2)
        {
            draft.Note(
                "every edge is a pair, whose two vertices differ anyway; if each row is a membership, such as student,exam, pass --group with the column that names the group",
                Doubt.Memberships
            );
        }

        return instance;
    }

    private void ReadRow()
    {
        if (row.HasStrayQuote)
        {
            throw draft.Error(
                "a quote is not closed at the end of its cell; put the whole cell in quotes, and double any quote inside it"
            );
        }

        if (!hasRows)
        {
            RefuseCaption();
        }

        hasRows = true;
        CompareWithTitles();
        if (columns?.Group is int group)
        {
            AddMember(group, columns.Numbers[0]);
            return;
        }

        if (columns is null)
        {
            AddEveryCell();
        }
        else
        {
            AddChosenColumns(columns.Numbers);
        }

        draft.Close(ConstraintKind.NotAllEqual, row.Lines.Number);
    }

    /// <summary>A separator inside a name makes a row too wide, and joined exports repeat their titles.</summary>
    private void CompareWithTitles()
    {
        if (table.Rows is not [var firstRow, ..])
        {
            return;
        }

        Glimpse.Line first = table.Heading?.Titles ?? firstRow;
        bool isTooWide = row[row.Count - 1].Column > first.Columns[^1];
        const string Cause =
            "this row has more cells than the first; put a name in quotes if it has the separator in it";
        if (isTooWide && columns?.Group is not null && (table.Heading is not null || draft.Options.Columns is null))
        {
            throw draft.Error(Cause);
        }

        if (table.Heading is null || !draft.Options.Labels || draft.Options.Relaxed)
        {
            return;
        }

        if (isTooWide && columns is not null && firstRow.Columns[^1] <= first.Columns[^1])
        {
            draft.WarnOnce(Doubt.Format, Cause);
        }

        if (
            row.Count == first.Cells.Length
            && row.TextOf(0).SequenceEqual(first.Cells[0])
            && row.TextOf(row.Count - 1).SequenceEqual(first.Cells[^1])
        )
        {
            draft.WarnOnce(
                Doubt.Titles,
                "this row repeats the titles, and is read as names; if it is titles, remove it"
            );
        }
    }

    /// <summary>Words above a list of numbers that are not the titles of its columns may be a header of any kind.</summary>
    private void RefuseCaption()
    {
        if (
            draft.Options is not { Labels: false, ChoosesColumns: false }
            || table.Rows is not [{ Cells: var cells }, _, ..]
            || Numerals.IsReal(cells[0])
            || Row.IsSpreadsheetError(cells[0])
        )
        {
            return;
        }

        Glimpse.Line[] rest = table.Rows[1..];
        bool isFaultyEdge =
            cells.Length > 1
            && cells.Skip(1).All(cell => Numerals.IsReal(cell))
            && rest.Any(line => line.Cells.Length == cells.Length);
        if (rest.All(line => Numerals.IsReal(line.Cells[0])) && !isFaultyEdge)
        {
            throw draft.Error(
                $"expected a vertex number, found {Draft.Quote(cells[0])}; if this line is a title or a header, put # before it"
            );
        }
    }

    private void AddMember(int group, int member)
    {
        (int groupCell, int memberCell) = (CellIn(group), CellIn(member));
        ReadOnlySpan<char> name = vertices.TextIn(groupCell);
        if (!draft.Options.Labels && Numerals.Whole(name) is long number)
        {
            name = number.ToString(CultureInfo.InvariantCulture);
        }

        memberships.Add(memberships.EdgeNamed(name), vertices.VertexIn(memberCell));
    }

    private void AddEveryCell()
    {
        if (row.HasAttributes)
        {
            throw draft.Misfit("this line has an edge's attributes, as networkx writes them");
        }

        vertices.RefuseSplitNumbers(row.Count - 1);
        weightColumn.Observe(row);
        for (int cell = 0; cell < row.Count; cell++)
        {
            draft.AppendVertex(vertices.VertexIn(cell));
        }
    }

    private void AddChosenColumns(int[] chosen)
    {
        if (row.Count < 2)
        {
            throw draft.Misfit("expected two vertices, found one");
        }

        int lastVertex = 0;
        foreach (int column in chosen)
        {
            lastVertex = Math.Max(lastVertex, CellIn(column));
        }

        vertices.RefuseSplitNumbers(lastVertex + 1);
        if (row.Count > chosen.Length && !hasOtherColumns)
        {
            RemarkOnOtherColumns();
        }

        weights.Read(chosen, lastVertex);
        foreach (int column in chosen)
        {
            draft.AppendVertex(vertices.VertexIn(CellIn(column)));
        }
    }

    private void RemarkOnOtherColumns()
    {
        hasOtherColumns = true;
        if (draft.Options.Columns is not null)
        {
            return;
        }

        if (draft.Options.Format is null && table.Heading is null && table.Rows.All(line => line.Cells.Length <= 2))
        {
            throw draft.Error(
                "this line has more than two cells; pass --format edges if they are all vertices, or --format graph if only the first two are"
            );
        }

        if (!draft.Options.Weights)
        {
            draft.Note(
                "all but two columns are skipped; if they are vertices too, pass --format edges, and if the third has weights, --weights"
            );
        }
    }

    private int CellIn(int column) =>
        row.CellIn(column) ?? throw draft.Error($"column {column + 1} is empty, where the lines before have a vertex");
}
