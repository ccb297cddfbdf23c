namespace SpColor.Coloring;

/// <summary>Finds a color that makes none of a vertex's edges monochrome, in time that follows its degree.</summary>
internal sealed class FreeColors(Hypergraph graph, int colorCount)
{
    // By place in the vertex's list, or by color if it has none. The first free one is never beyond the degree.
    private bool[] isForbidden = new bool[64];

    /// <summary><see cref="Hypergraph.NoColor"/> if there is none.</summary>
    public int Lowest(int vertex, int[]? list, int[] colors)
    {
        int places = Math.Min(list?.Length ?? colorCount, graph.Degree(vertex) + 1);
        if (isForbidden.Length < places)
        {
            isForbidden = new bool[2 * places];
        }

        Span<bool> forbidden = isForbidden.AsSpan(0, places);
        forbidden.Clear();
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            Forbid(forbidden, list, colors[neighbor]);
        }

        foreach (int edge in graph.LongEdges(vertex))
        {
            Forbid(forbidden, list, graph.ColorForbiddenBy(edge, vertex, colors));
        }

        int place = forbidden.IndexOf(false);
        return place < 0 ? Hypergraph.NoColor : list?[place] ?? place;
    }

    private static void Forbid(Span<bool> forbidden, int[]? list, int color)
    {
        int place = list is null ? color : Array.BinarySearch(list, color);
        if (place >= 0 && place < forbidden.Length)
        {
            forbidden[place] = true;
        }
    }
}
