namespace SpColor.Formats.Lists;

/// <summary>The titles that common tools give the two ends of an edge.</summary>
internal static class ColumnTitles
{
    private static readonly (string First, string Second)[] Pairs =
    [
        ("source", "target"),
        ("from", "to"),
        ("src", "dst"),
        ("node1", "node2"),
        ("node_1", "node_2"),
        ("FromNodeId", "ToNodeId"),
    ];

    /// <summary>Which of the cells are such titles, or null if the line is no row of titles.</summary>
    public static (int First, int Second)? EndsAmong(string[] cells)
    {
        int Find(string title) =>
            Array.FindIndex(cells, cell => cell.Equals(title, StringComparison.OrdinalIgnoreCase));

        foreach ((string first, string second) in Pairs)
        {
            if (Find(first) >= 0 && Find(second) >= 0)
            {
                return (Find(first), Find(second));
            }
        }

        return null;
    }
}
