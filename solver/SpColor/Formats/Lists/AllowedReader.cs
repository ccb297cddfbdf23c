using SpColor.Formats.Streams;

namespace SpColor.Formats.Lists;

/// <summary>Rows of a vertex and the colors that it may take. Several rows for one vertex add up.</summary>
internal sealed class AllowedReader
{
    private const int Unknown = 0;
    private const int Ambiguous = -1;

    private readonly Instance instance;
    private readonly Draft draft;
    private readonly Row row;

    // Null if the instance numbers its vertices.
    private readonly Dictionary<string, int>? vertices;

    private AllowedReader(LookaheadStream text, Instance instance, Draft draft)
    {
        (this.instance, this.draft) = (instance, draft);
        if (instance.Origin?.Names is { } names)
        {
            vertices = [];
            foreach ((int index, string name) in names.Index())
            {
                vertices[name] = vertices.ContainsKey(name) ? Ambiguous : index + 1;
            }
        }

        Separator delimiter = vertices is null ? Separator.None : new Glimpse(text).Delimiter;
        row = new Row(new LineReader(text, draft.Cancellation), delimiter);
        draft.CurrentLine = () => row.Lines.Number;
    }

    public static IReadOnlyDictionary<int, IReadOnlyList<int>> Read(
        LookaheadStream input,
        Instance instance,
        Draft draft
    )
    {
        using Stream decoded = TextDecoding.AsciiCompatible(input);
        new AllowedReader(decoded as LookaheadStream ?? new LookaheadStream(decoded), instance, draft).ReadRows();
        return draft.AllowedColors ?? new Dictionary<int, IReadOnlyList<int>>();
    }

    private void ReadRows()
    {
        bool isFirst = true;
        for (; row.Next(); isFirst = false)
        {
            if (!isFirst || !IsTitles())
            {
                ReadRow();
            }
        }

        // A run without a coloring leaves its --coloring file so.
        if (isFirst && row.DoubtfulComment == 0)
        {
            throw draft.Error("the file is empty; if no vertex has a list, give it a row of titles");
        }

        if (row.DoubtfulComment > 0)
        {
            draft.Warn("this line is skipped as a comment; if it starts with a name, quote that", row.DoubtfulComment);
        }

        if (draft.AllowedColors is null)
        {
            draft.Warn("the file gives no vertex a color", 1);
        }
    }

    /// <summary>A vertex with a word for a color is a fault, unless the word says that it is a title.</summary>
    private bool IsTitles() =>
        row.Count > 1
        && Enumerable.Range(1, row.Count - 1).All(cell => !Numerals.IsReal(row.TextOf(cell)))
        && (
            row.TextOf(1).StartsWith("colo", StringComparison.OrdinalIgnoreCase)
            || (VertexOfRow() == Unknown && !Numerals.IsReal(row.TextOf(0)))
        );

    private void ReadRow()
    {
        if (row.HasStrayQuote || row.HasAttributes)
        {
            throw draft.Error(
                "expected a vertex and its colors; put a name in quotes whole, and double any quote inside it"
            );
        }

        if (row[0].Column > 0)
        {
            throw draft.Error("the first column is empty, where a vertex should be");
        }

        int vertex = VertexOfRow();
        if (vertex is Unknown or Ambiguous)
        {
            string fault = vertex == Unknown ? "no vertex" : "several vertices";
            throw draft.Error($"the instance has {fault} {Draft.Quote(row.TextOf(0))}{Numbering()}");
        }

        if (row.Count == 1)
        {
            draft.Note("a row without a color leaves its vertex free");
        }

        for (int cell = 1; cell < row.Count; cell++)
        {
            draft.Allow(vertex, Numerals.Whole(row.TextOf(cell)), row.TextOf(cell));
        }
    }

    private string Numbering() =>
        vertices is null && instance.VariableCount > 0
            ? $"; its vertices are {instance.NameOf(1)} to {instance.NameOf(instance.VariableCount)}"
            : "";

    private int VertexOfRow()
    {
        if (vertices is null)
        {
            long? vertex = Numerals.Whole(row.TextOf(0)) - (instance.Origin?.FirstNumber ?? 1) + 1;
            return vertex >= 1 && vertex <= instance.VariableCount ? (int)vertex : Unknown;
        }

        // A coloring file has an apostrophe before a name that a spreadsheet would run.
        string name = row.TextOf(0).ToString();
        return vertices.TryGetValue(name, out int named) ? named
            : name.StartsWith('\'') ? vertices.GetValueOrDefault(name[1..])
            : Unknown;
    }
}
