namespace SpColor.Formats.Lists;

/// <summary>The columns of a list that hold its vertices.</summary>
/// <param name="Numbers">From 0. Empty cells count.</param>
/// <param name="Names">What to call each: its title, or its number from 1.</param>
internal sealed record ColumnChoice(int[] Numbers, string[] Names)
{
    /// <summary>The columns of these cells of the row, which is that of the titles or the first edge.</summary>
    public static ColumnChoice Of(Row row, bool isTitles, params int[] cells) =>
        new(
            Array.ConvertAll(cells, cell => row[cell].Column),
            Array.ConvertAll(cells, cell => isTitles ? row.TextOf(cell).ToString() : $"{row[cell].Column + 1}")
        );

    /// <summary>Those that the options ask for. The row is that of the titles, or else the first edge.</summary>
    public static ColumnChoice Asked(Row row, bool isTitles, Draft draft)
    {
        IReadOnlyList<string> asked = draft.Options.Columns!;
        int[] cells = [.. asked.Select(column => CellOf(column, row, isTitles, draft))];
        return cells.Length < 2 || cells.Distinct().Count() < cells.Length
            ? throw draft.Error("--columns needs two or more different columns")
            : Of(row, isTitles, cells);
    }

    /// <summary>What to do about a table in which it is not plain which columns are vertices.</summary>
    public static string AdviceFor(string[] titles)
    {
        const int MostShown = 8;
        string shown = string.Join(", ", titles.Take(MostShown).Select(title => Draft.Quote(title)));
        return $"the columns are {shown}; pass --columns with the titles or numbers of those that hold the vertices";
    }

    private static int CellOf(string column, Row row, bool isTitles, Draft draft)
    {
        long? number = Numerals.Integer(column);
        for (int cell = 0; cell < row.Count; cell++)
        {
            if (
                number is null
                    ? isTitles && row.TextOf(cell).Equals(column, StringComparison.OrdinalIgnoreCase)
                    : row[cell].Column + 1 == number
            )
            {
                return cell;
            }
        }

        throw draft.Error(
            number is null
                ? $"no row of titles has all that --columns names, such as {Draft.Quote(column)}; check them, or give numbers from 1"
                : $"--columns names column {number}, which is empty or missing in this line; columns count from 1"
        );
    }
}
