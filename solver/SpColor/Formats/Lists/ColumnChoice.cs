namespace SpColor.Formats.Lists;

/// <summary>The columns of a list that hold its vertices.</summary>
/// <param name="Numbers">From 0. Empty cells count.</param>
/// <param name="Names">What to call each: its title, or its number from 1.</param>
/// <param name="Group">The column in which the rows of one edge agree, or null if each row is an edge.</param>
internal sealed record ColumnChoice(int[] Numbers, string[] Names, int? Group)
{
    /// <summary>Null where every cell is a vertex.</summary>
    public static ColumnChoice? For(Table table, bool isGraph, Draft draft)
    {
        Glimpse.Line? first = table.Heading?.Titles ?? table.Rows.FirstOrDefault();
        return first is null ? null : new Chooser(table, first, draft).Choose(isGraph);
    }

    /// <param name="table">Whose columns they are.</param>
    /// <param name="first">The row of the titles, or else the first edge.</param>
    /// <param name="draft">Has the options, and makes the errors.</param>
    private sealed class Chooser(Table table, Glimpse.Line first, Draft draft)
    {
        private readonly Heading? heading = table.Heading;
        private readonly ReadOptions options = draft.Options;

        public ColumnChoice? Choose(bool isGraph)
        {
            int? group = options.Group is null ? null : ColumnCalled(options.Group, "--group");
            int[]? numbers =
                options.Columns is { } asked ? Asked(asked, group)
                : group is not null ? Members(group.Value)
                : isGraph ? Ends()
                : null;
            if (numbers is null && heading?.Ends is not null && first.Columns[^1] > 1)
            {
                throw draft.Misfit(
                    "the titles are those of a graph with further columns; if more than two hold vertices, name them with --columns",
                    first.Number
                );
            }

            return numbers is null ? null : new ColumnChoice(numbers, Array.ConvertAll(numbers, NameOf), group);
        }

        private int[] Asked(IReadOnlyList<string> asked, int? group)
        {
            int[] numbers = [.. asked.Select(column => ColumnCalled(column, "--columns"))];
            if (group is not null && (numbers.Length != 1 || numbers[0] == group))
            {
                throw Error("with --group, --columns names the one other column that holds the vertices");
            }

            return group is null && (numbers.Length < 2 || numbers.Distinct().Count() < numbers.Length)
                ? throw Error("--columns needs two or more different columns")
                : numbers;
        }

        private int[] Members(int group) =>
            first.Columns.Where(column => column != group).ToArray() is [int other]
                ? [other]
                : throw Error(
                    $"{Listing()}; pass --columns with the title or number of the one that holds the vertices"
                );

        private int[] Ends()
        {
            if (heading is null)
            {
                return first.Cells.Length > 1 ? first.Columns[..2] : [0, 1];
            }

            // Asked for a graph, the first two columns will do if the others cannot be names.
            bool restIsNumbers = heading.Body.All(line => line.Cells.Skip(2).All(cell => Numerals.IsReal(cell)));
            (int from, int to) = heading.Ends
                ?? (
                    restIsNumbers && options.Format is not null && first.Cells.Length > 1
                        ? (0, 1)
                        : throw Error(
                            $"{Listing()}; pass --columns with the titles or numbers of those that hold the vertices"
                        )
                );
            return [ColumnUnder(from), ColumnUnder(to)];
        }

        private int ColumnCalled(string name, string option)
        {
            if (Numerals.Integer(name) is long number)
            {
                int[] filled = [.. first.Columns, .. table.Rows.FirstOrDefault()?.Columns ?? []];
                return filled.Any(column => column + 1 == number)
                    ? (int)number - 1
                    : throw Error(
                        $"{option} names column {number}, which is empty or missing in this line; columns count from 1"
                    );
            }

            int cell = Array.FindIndex(first.Cells, title => title.Equals(name, StringComparison.OrdinalIgnoreCase));
            return heading is not null && cell >= 0
                ? ColumnUnder(cell)
                : throw Error(
                    $"no row of titles has all that {option} names, such as {Draft.Quote(name)}; check them, or give numbers from 1"
                );
        }

        /// <summary>R and pandas may write a name before each row, and no empty title above those. A title may also have spaces.</summary>
        private int ColumnUnder(int title)
        {
            Glimpse.Line[] rows = table.Rows;
            bool hasRowNames =
                first.Columns[0] == 0
                && rows.Count(row => row.Cells.Length == first.Cells.Length + 1) >= Math.Max(2, rows.Length - 1)
                && rows.DistinctBy(row => row.Cells[0]).Count() == rows.Length;
            bool hasSplitTitle =
                !table.HasDelimiter && rows.All(row => row.Cells.Length < first.Cells.Length && !row.HasAttributes);
            return rows.Length > 1 && (hasRowNames || hasSplitTitle)
                ? throw Error(
                    "the titles do not line up with the rows; pass --columns with the numbers of the columns that hold the vertices"
                )
                : first.Columns[title];
        }

        private string NameOf(int column) =>
            heading?.TitleOf(column) is { } title && table.Rows is [var row, ..] && row.Columns[^1] <= first.Columns[^1]
                ? title
                : $"{column + 1}";

        private string Listing()
        {
            const int MostShown = 8;
            return heading is null
                ? $"there are {first.Cells.Length} columns"
                : $"the columns are {string.Join(", ", first.Cells.Take(MostShown).Select(title => Draft.Quote(title)))}";
        }

        private InstanceFormatException Error(string cause) => draft.Error(cause, first.Number);
    }
}
