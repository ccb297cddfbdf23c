using SpColor.Problems;

namespace SpColor.Formats.Lists;

/// <summary>A square matrix of numbers as a graph: each entry off the diagonal that is not 0 is an edge.</summary>
internal sealed class AdjacencyReader
{
    private readonly Draft draft;
    private readonly Row row;
    private readonly Margins margins;
    private readonly NameTable names = new();
    private readonly PairSet seen = new();
    private int size;
    private int rowsRead;

    public AdjacencyReader(Stream text, Glimpse glimpse, Draft draft)
    {
        this.draft = draft;
        row = new Row(new LineReader(text, draft.Cancellation), glimpse.Delimiter);
        margins = MarginsOf([.. glimpse.Split(glimpse.Delimiter).Take(2)]);
        draft.CurrentLine = () => row.Lines.Number;
    }

    /// <summary>
    /// Whether the rows in sight are named as the columns are. A damaged matrix counts too, so that its error is this
    /// reader's and not advice for a list.
    /// </summary>
    private MirroredWeights Mirrored => field ??= new MirroredWeights(draft);

    public static bool HasNamedRowsAndColumns(Glimpse glimpse)
    {
        Glimpse.Line[] lines = [.. glimpse.Split(glimpse.Delimiter)];
        if (lines is not [{ Cells.Length: > 1 } first, _, _, ..])
        {
            return false;
        }

        string[][] rows = [.. lines.Skip(1).Select(line => line.Cells)];
        if (first.Cells.All(cell => !Numerals.IsReal(cell)))
        {
            int named = rows.Select(cells => cells[0]).Intersect(first.Cells, StringComparer.OrdinalIgnoreCase).Count();
            string[] entries = [.. rows.SelectMany(cells => cells.Skip(1))];
            bool isMostlyNumbers = 3 * entries.Count(cell => Numerals.IsReal(cell)) > 2 * entries.Length;
            return named >= Math.Max(2, rows.Length - 1) && entries.Length > rows.Length && isMostlyNumbers;
        }

        // Numbers for names must fit exactly, and bare ones above bare ones might be the counts of another format.
        Margins margins = MarginsOf(lines);
        string[] top = first.Cells[(margins.HasCorner ? 1 : 0)..];
        bool isMarked = first.IsDelimited || !first.IsIntegers || glimpse.Text.TrimStart('\r', '\n')[0] == '\t';
        return isMarked
            && margins is { HasTop: true, HasLeft: true }
            && IsSquare(glimpse, rows.Length, top.Length)
            && rows.Zip(top, (cells, name) =>
                    cells[0] == name && cells.Length == top.Length + 1 && AreNumbers(cells[1..])
                )
                .All(fits => fits);
    }

    /// <summary>Whether it is a square of zeros and ones, or a symmetric one with zeros on its diagonal.</summary>
    public static bool LooksLikeOne(Glimpse glimpse)
    {
        Glimpse.Line[] lines = [.. glimpse.Split(glimpse.Delimiter)];
        Margins margins = MarginsOf(lines);
        string[][] rows =
        [
            .. lines.Skip(margins.HasTop ? 1 : 0).Select(line => line.Cells[(margins.HasLeft ? 1 : 0)..]),
        ];

        // Two columns mean the same as a list.
        if (
            rows is not [{ Length: > 2 and int size }, ..]
            || !IsSquare(glimpse, rows.Length, size)
            || rows.Any(cells => cells.Length != size || !AreNumbers(cells))
        )
        {
            return false;
        }

        bool IsMirrored(int at) =>
            IsZero(rows[at][at]) && Enumerable.Range(0, at).All(other => rows[at][other] == rows[other][at]);
        return rows.All(cells => cells.All(cell => Numerals.Real(cell) is 0 or 1))
            || (rows.Length > 2 && Enumerable.Range(0, rows.Length).All(IsMirrored));
    }

    public Instance Read()
    {
        if (margins.HasTop && row.Next())
        {
            for (int index = margins.HasCorner ? 1 : 0; index < row.Count; index++)
            {
                AddName(index, size++);
            }
        }

        while (row.Next())
        {
            ReadRow();
        }

        if (rowsRead == 0 || rowsRead < size)
        {
            throw draft.Error(
                size == 0
                    ? "the input is empty: it has no matrix"
                    : $"the matrix has {size} columns and only {rowsRead} rows; it is cut short, or no adjacency matrix"
            );
        }

        draft.Builder.VariableCount = size;
        return draft.Finish(new Origin(InstanceFormat.Adjacency, names.Names.Count > 0 ? names.Names : null));
    }

    private static bool IsSquare(Glimpse glimpse, int rows, int columns) =>
        glimpse.IsWhole ? rows == columns : rows <= columns;

    private static bool IsZero(string cell) => Numerals.Real(cell) == 0;

    private static bool AreNumbers(string[] cells) => Array.TrueForAll(cells, cell => Numerals.IsReal(cell));

    /// <summary>Names are told from entries by not being numbers, or by a corner that is empty.</summary>
    private static Margins MarginsOf(Glimpse.Line[] lines)
    {
        if (lines is not [{ Cells: var first }, { Cells: var second }, ..])
        {
            return default;
        }

        if (second.Length == first.Length + 1)
        {
            return new Margins(HasTop: true, HasLeft: true, HasCorner: false);
        }

        if (
            first.Length > 1
            && !Numerals.IsReal(first[0])
            && first[1] == second[0]
            && (Numerals.IsReal(second[0]) || !Numerals.IsReal(first[1]))
        )
        {
            return new Margins(HasTop: true, HasLeft: true, HasCorner: true);
        }

        return new Margins(HasTop: !AreNumbers(first[1..]), HasLeft: !Numerals.IsReal(second[0]), HasCorner: false);
    }

    private void ReadRow()
    {
        int first = margins.HasLeft ? 1 : 0;
        size = size == 0 ? row.Count - first : size;
        if (row.Count - first != size || rowsRead == size)
        {
            throw draft.Error(
                rowsRead == size
                    ? $"the matrix has more rows than its {size} columns; only a square one is a graph"
                    : $"expected {size} entries in this row of the matrix, found {row.Count - first}"
            );
        }

        if (margins.HasLeft)
        {
            AddName(0, rowsRead);
        }

        for (int column = 0; column < size; column++)
        {
            double entry = Numerals.Real(row.TextOf(first + column))
                ?? throw draft.Error(
                    $"expected a number in the matrix, found {Draft.Quote(row.TextOf(first + column))}"
                );
            if (entry != 0 && column == rowsRead)
            {
                draft.Note("the diagonal of the matrix is skipped");
            }
            else if (entry != 0)
            {
                AddEdge(column, row.TextOf(first + column));
            }
        }

        rowsRead++;
    }

    private void AddEdge(int column, ReadOnlySpan<char> entry)
    {
        draft.OfferWeight(entry);
        Mirrored.Check(rowsRead, column, draft.OpenWeight, row.Lines.Number);
        if (seen.Add(rowsRead, column))
        {
            draft.AddPair(rowsRead, column, row.Lines.Number);
        }
    }

    private void AddName(int index, int vertex)
    {
        if (names.NumberOf(row.TextOf(index), draft) != vertex)
        {
            throw draft.Error(
                $"{Draft.Quote(row.TextOf(index))} is out of place; rows and columns must have the same names, each once and in one order"
            );
        }
    }

    /// <summary>Whether there is a row of names, a column of names, and a title where they meet.</summary>
    private readonly record struct Margins(bool HasTop, bool HasLeft, bool HasCorner);
}
