using System.Text.RegularExpressions;

namespace SpColor.Formats.Lists;

/// <summary>Finds an edge's weight in a row of a list: in networkx's attributes, or in a column.</summary>
internal sealed partial class ListWeights(Row row, Heading? heading, Draft draft)
{
    private readonly int? titledColumn = heading?.WeightColumn;
    private readonly int[] edgeNumberColumns = heading?.EdgeNumberColumns ?? [];
    private int? weightColumn;

    /// <summary>Takes it if the options ask for weights, and otherwise notes whether there is one.</summary>
    /// <param name="vertices">The columns of the vertices. Without a title, the weight is in the one after the last.</param>
    /// <param name="lastVertex">The cell of that last one.</param>
    public void Read(int[] vertices, int lastVertex)
    {
        if (!draft.Options.Weights)
        {
            draft.HasSkippedWeights = draft.HasSkippedWeights || HasWeight(lastVertex);
        }
        else if (!row.HasAttributes)
        {
            ReadColumn(weightColumn ??= titledColumn ?? ColumnAfter(vertices));
        }
        else if (Attribute().Match(row.Lines.Current.ToString()) is { Success: true } attribute)
        {
            draft.OfferWeight(attribute.Groups["value"].ValueSpan);
        }
    }

    private int ColumnAfter(int[] vertices)
    {
        int column = vertices.Max() + 1;
        while (edgeNumberColumns.Contains(column))
        {
            column++;
        }

        if (heading?.TitleOf(column) is { } title && !Heading.CountsColumns(heading.Titles) && !draft.Options.Relaxed)
        {
            draft.Warn(
                Doubt.Weights,
                $"the column {Draft.Quote(title)} is read as the weights; if that is right, title it weight or pass --relaxed, and otherwise drop --weights",
                heading.Titles.Number
            );
        }

        return column;
    }

    private bool HasWeight(int lastVertex)
    {
        bool hasWeight = row.HasAttributes && row.Lines.Current.Contains("weight", StringComparison.Ordinal);
        for (int cell = 0; cell < row.Count; cell++)
        {
            bool mayBeWeight =
                (cell > lastVertex && !edgeNumberColumns.Contains(row[cell].Column))
                || row[cell].Column == titledColumn;
            hasWeight |= mayBeWeight && Numerals.Real(row.TextOf(cell)) is not (null or 1);
        }

        return hasWeight;
    }

    private void ReadColumn(int column)
    {
        int cell = row.CellIn(column) ?? -1;
        if (
            cell > 0
            && cell + 1 < row.Count
            && row[cell + 1].Gap == Separator.Comma
            && row[cell].Gap != Separator.Comma
        )
        {
            throw draft.Error("the weight has a comma; write it with a decimal point");
        }

        if (cell >= 0)
        {
            draft.OfferWeight(row.TextOf(cell));
        }
        else if (titledColumn is not null || draft.HasWeighed)
        {
            throw draft.Error($"column {column + 1} is empty, where the weight should be");
        }
    }

    [GeneratedRegex("""[{,]\s*['"]weight['"]\s*:\s*(?:np\.\w+\()?(?<value>[^,})\s]*)""")]
    private static partial Regex Attribute();
}
