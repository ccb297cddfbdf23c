namespace SpColor.Coloring.Checks;

/// <summary>
/// Mycielski's step. Each vertex of a subgraph gets a <em>shadow</em> that is joined to its neighbors there, and one
/// <em>apex</em> is joined to all shadows. The result needs one color more, even if some of these vertices coincide.
/// </summary>
internal sealed record MycielskiStep(int Apex, int[] Shadows);

/// <summary>Checks that a graph contains a subgraph that is known to need many colors.</summary>
internal static class SubgraphCheck
{
    /// <summary>The colors that a clique needs after those steps.</summary>
    /// <exception cref="InvalidOperationException">The graph lacks one of the edges, which is a bug.</exception>
    public static int ColorsNeeded(Hypergraph graph, int[] clique, IReadOnlyList<MycielskiStep> steps)
    {
        Dictionary<int, HashSet<int>> subgraph = [];
        void Join(int first, int second)
        {
            subgraph.TryAdd(first, []);
            subgraph.TryAdd(second, []);
            subgraph[first].Add(second);
            subgraph[second].Add(first);
        }

        foreach (int member in clique)
        {
            subgraph.Add(member, [.. clique.Where(other => other != member)]);
        }

        foreach ((int apex, int[] shadows) in steps)
        {
            foreach ((int vertex, int[] neighbors) in subgraph.ToDictionary(row => row.Key, row => row.Value.ToArray()))
            {
                Join(apex, shadows[vertex]);
                Array.ForEach(neighbors, neighbor => Join(shadows[vertex], neighbor));
            }
        }

        return subgraph.All(row => row.Value.IsSubsetOf(graph.Neighbors(row.Key).ToArray()))
            ? clique.Length + steps.Count
            : throw new InvalidOperationException("A bound on the colors rests on an edge that the graph lacks.");
    }
}
