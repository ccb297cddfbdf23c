using SpColor.Formats.Streams;

namespace SpColor.Formats.Lists;

/// <summary>Rows of a vertex and the colors that it may take. Several rows for one vertex add up.</summary>
internal sealed class AllowedReader
{
    private const int Unknown = 0;

    private static readonly string[] ColorWords = ["colo", "slot", "period", "allow"];

    private readonly Instance instance;
    private readonly Draft draft;
    private readonly Row row;
    private readonly bool skipsUnknown;

    // Null if the instance numbers its vertices.
    private readonly Dictionary<string, int>? vertices;

    // The titles may put the vertices anywhere. Columns before the first title are a data frame's index.
    private int firstColumn;
    private int vertexColumn;

    private AllowedReader(LookaheadStream text, Instance instance, Draft draft, bool skipsUnknown)
    {
        (this.instance, this.draft, this.skipsUnknown) = (instance, draft, skipsUnknown);
        vertices = instance.Origin?.Names?.Index().ToDictionary(name => name.Item, name => name.Index + 1);
        var start = new Glimpse(text, hasNames: true);

        // Any separator parts numbers, but names and titles may have spaces.
        Separator delimiter = vertices is not null || Table.StartsWithWords(start) ? start.Delimiter : Separator.None;
        row = new Row(new LineReader(text, draft.Cancellation), delimiter)
        {
            TakesAnyName = vertices?.Keys.Any(name => name == "" || name.AsSpan().ContainsAny('\n', '\r')) == true,
        };
        draft.CurrentLine = () => row.Lines.Number;
    }

    public static IReadOnlyDictionary<int, IReadOnlyList<int>> Read(
        LookaheadStream input,
        Instance instance,
        Draft draft,
        bool skipsUnknown
    )
    {
        using LookaheadStream decoded = TextDecoding.AsciiCompatible(input);
        new AllowedReader(decoded, instance, draft, skipsUnknown).ReadRows();
        return draft.AllowedColors ?? new Dictionary<int, IReadOnlyList<int>>();
    }

    private void ReadRows()
    {
        bool isFirst = true;
        for (; row.Next(); isFirst = false)
        {
            row.RequireWhole(draft, "a vertex and its colors");
            if (isFirst && IsTitles())
            {
                ReadTitles();
            }
            else
            {
                ReadRow();
            }
        }

        // A run without a coloring leaves its --coloring file so.
        if (isFirst && row.DoubtfulComment == 0)
        {
            throw draft.Error("the file is empty; if no vertex has a list, give it a row of titles");
        }

        row.WarnOfDoubtfulComment(draft);
        if (draft.AllowedColors is null && instance.Origin?.IsCore != true)
        {
            draft.Warn(Doubt.Format, "the file gives no vertex a color", 1);
        }
    }

    /// <summary>A vertex with a word for a color is a fault, unless some word says that it is a title.</summary>
    private bool IsTitles() =>
        row.Count > 1
        && Enumerable.Range(1, row.Count - 1).All(cell => !Numerals.IsReal(row.TextOf(cell)))
        && (IsColorTitle(0) || IsColorTitle(1) || (VertexIn(0) == Unknown && !Numerals.IsReal(row.TextOf(0))));

    private bool IsColorTitle(int cell) =>
        ColorWords.Any(word => row.TextOf(cell).Contains(word, StringComparison.OrdinalIgnoreCase));

    private void ReadTitles()
    {
        int[] others = [.. Enumerable.Range(0, row.Count).Where(cell => !IsColorTitle(cell))];
        int titled = Array.FindIndex(others, cell =>
            row.TextOf(cell).ToString().ToLowerInvariant() is "vertex" or "node"
        );
        int vertex = titled >= 0 ? others[titled] : others.FirstOrDefault();
        (firstColumn, vertexColumn) = (row[0].Column, row[vertex].Column);

        if (others.Where(cell => cell != vertex).ToArray() is [int stray, ..])
        {
            draft.Warn(
                Doubt.Format,
                $"the column {Draft.Quote(row.TextOf(stray))} is read as allowed colors; if it is, title it 'color'"
            );
        }
    }

    private void ReadRow()
    {
        int own = row.CellIn(vertexColumn)
            ?? throw draft.Error($"column {vertexColumn + 1} is empty, where a vertex should be");
        int vertex = VertexIn(own);
        if (vertex == Unknown && skipsUnknown)
        {
            draft.Note("rows for vertices that the instance lacks are skipped");
            if (vertices is null && row.TextOf(own) is "0")
            {
                draft.WarnOnce(
                    Doubt.Names,
                    $"the instance has no vertex 0, so all rows may be off by one{Numbering()}"
                );
            }

            return;
        }

        if (vertex == Unknown)
        {
            throw draft.Error($"the instance has no vertex {Draft.Quote(row.TextOf(own))}{Numbering()}");
        }

        HashSet<long?> colors = [];
        for (int cell = 0; cell < row.Count; cell++)
        {
            if (cell != own && row[cell].Column >= firstColumn)
            {
                draft.Allow(vertex, Numerals.Whole(row.TextOf(cell)), row.TextOf(cell));
                if (!colors.Add(Numerals.Whole(row.TextOf(cell))))
                {
                    draft.WarnOnce(
                        Doubt.Format,
                        "this row repeats a color; if 1 marks a column as allowed, list the colors' numbers instead"
                    );
                }
            }
        }

        if (colors.Count == 0)
        {
            draft.Note("a row without a color leaves its vertex free");
        }
    }

    private string Numbering() =>
        vertices is null && instance.VariableCount > 0
            ? $"; its vertices are {instance.NameOf(1)} to {instance.NameOf(instance.VariableCount)}"
            : "";

    private int VertexIn(int cell)
    {
        if (vertices is null)
        {
            long? vertex = Numerals.Whole(row.TextOf(cell)) - (instance.Origin?.FirstNumber ?? 1) + 1;
            return vertex >= 1 && vertex <= instance.VariableCount ? (int)vertex : Unknown;
        }

        string name = row.TextOf(cell).ToString();
        return
            name.StartsWith('\'')
            && (FormulaGuard.IsOn(name) || !vertices.ContainsKey(name))
            && vertices.TryGetValue(name[1..], out int bare)
            ? bare
            : vertices.GetValueOrDefault(name);
    }
}
