using System.Text.RegularExpressions;

namespace SpColor.Formats.Lists;

/// <summary>Finds an edge's weight in a row of a list: in networkx's attributes, or in a column.</summary>
internal sealed partial class ListWeights(Row row, Draft draft)
{
    private int? titledColumn;

    /// <summary>Call it at the row of titles.</summary>
    public void ReadTitles()
    {
        int[] cells =
        [
            .. Enumerable
                .Range(0, row.Count)
                .Where(cell => row.TextOf(cell).Equals("weight", StringComparison.OrdinalIgnoreCase)),
        ];
        titledColumn = cells is [int cell, ..] ? row[cell].Column : null;
    }

    /// <param name="vertices">The columns of the vertices. Without a title, the weight is in the one after the last.</param>
    public void Read(int[] vertices)
    {
        if (row.HasAttributes)
        {
            if (Attribute().Match(row.Lines.Current.ToString()) is { Success: true } attribute)
            {
                draft.OpenWeight = draft.Weigher.Parse(attribute.Groups["value"].ValueSpan);
            }

            return;
        }

        int column = titledColumn ?? (vertices.Max() + 1);
        int cell = Enumerable.Range(0, row.Count).FirstOrDefault(cell => row[cell].Column == column, -1);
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
            draft.OpenWeight = draft.Weigher.Parse(row.TextOf(cell));
        }
        else if (titledColumn is not null || draft.Weigher.HasWeighed)
        {
            throw draft.Error($"column {column + 1} is empty, where the weight should be");
        }
    }

    [GeneratedRegex("""[{,]\s*['"]weight['"]\s*:\s*(?:np\.\w+\()?(?<value>[^,})\s]*)""")]
    private static partial Regex Attribute();
}
