namespace SpColor.Coloring;

/// <summary>What is to be colored, whatever rules or formula it came from.</summary>
/// <param name="Graph">No edge may be monochrome.</param>
/// <param name="Lists">Null if all vertices are free.</param>
internal sealed record ListedGraph(Hypergraph Graph, ColorLists? Lists = null)
{
    /// <summary>A clique that is known without a search.</summary>
    public int[] Clique { get; init; } = [];

    /// <summary>If that many colors are too few, so are any.</summary>
    public int MostColorsOfUse =>
        1
        + Math.Max(
            Lists?.Union.LastOrDefault() ?? 0,
            Enumerable.Range(0, Graph.VertexCount).Select(Graph.Degree).DefaultIfEmpty().Max()
        );

    /// <summary>The highest color, counting from 1. Without lists it first closes the gaps between the colors.</summary>
    public int CountColors(int[] colors) => Lists is null ? Palette.Compact(colors) : colors.Max() + 1;
}
