namespace SpColor.Coloring;

/// <summary>
/// A vertex is <em>dominated</em> if another one, not next to it, has all of its neighbors. It can always take that one's
/// color.
/// </summary>
/// <param name="graph">The whole graph.</param>
/// <param name="isPeeled">The vertices that no longer count. It may change between calls.</param>
internal sealed class Domination(Hypergraph graph, bool[] isPeeled)
{
    private readonly List<int> candidates = [];
    private readonly long[] marks = new long[graph.VertexCount];
    private long mark;

    /// <summary>The neighbors that it has read.</summary>
    public long Visits { get; private set; }

    public bool Holds(int vertex)
    {
        int pivot = graph.LongEdges(vertex).IsEmpty ? SparsestNeighbor(vertex) : -1;
        if (pivot < 0)
        {
            return false;
        }

        MarkNeighbors(vertex);
        candidates.Clear();
        Visits += graph.Degree(pivot);
        foreach (int candidate in graph.Neighbors(pivot))
        {
            if (candidate != vertex && marks[candidate] != mark && !isPeeled[candidate])
            {
                candidates.Add(candidate);
            }
        }

        foreach (int neighbor in graph.Neighbors(vertex))
        {
            if (candidates.Count > 0 && neighbor != pivot && !isPeeled[neighbor])
            {
                KeepNeighborsOf(neighbor);
            }
        }

        return candidates.Count > 0;
    }

    private int SparsestNeighbor(int vertex)
    {
        int sparsest = -1;
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            if (!isPeeled[neighbor] && (sparsest < 0 || graph.Degree(neighbor) < graph.Degree(sparsest)))
            {
                sparsest = neighbor;
            }
        }

        return sparsest;
    }

    private void MarkNeighbors(int vertex)
    {
        mark++;
        Visits += 1 + graph.Degree(vertex);
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            marks[neighbor] = mark;
        }
    }

    private void KeepNeighborsOf(int vertex)
    {
        MarkNeighbors(vertex);
        int kept = 0;
        for (int at = 0; at < candidates.Count; at++)
        {
            candidates[kept] = candidates[at];
            kept += marks[candidates[at]] == mark ? 1 : 0;
        }

        candidates.RemoveRange(kept, candidates.Count - kept);
    }
}
