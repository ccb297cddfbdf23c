using SpColor.Problems;

namespace SpColor.Coloring.Exact;

/// <summary>The densest vertices of a graph, and the edges among them. What refutes them refutes the graph.</summary>
/// <param name="Vertices">Their numbers in the graph.</param>
/// <param name="Graph">The edges among them.</param>
/// <param name="Clique">One that it contains, by its own numbers.</param>
internal sealed record DenseCore(int[] Vertices, Hypergraph Graph, int[] Clique)
{
    /// <summary>The best clique, and after it as many of the last in the order of degeneracy as fit.</summary>
    public static DenseCore Of(
        Hypergraph graph,
        CliqueSearch cliques,
        long mostLiterals,
        CancellationToken cancellation
    )
    {
        if (graph.Edges.LiteralCount <= mostLiterals)
        {
            return new DenseCore([.. Enumerable.Range(0, graph.VertexCount)], graph, cliques.Best);
        }

        List<int> vertices = [];
        var isTaken = new bool[graph.VertexCount];
        long literals = 0;
        foreach (int vertex in cliques.Best.Concat(Enumerable.Reverse(cliques.Order.Vertices)))
        {
            if (!isTaken[vertex] && (literals < mostLiterals || vertices.Count < cliques.Best.Length))
            {
                isTaken[vertex] = true;
                vertices.Add(vertex);
                literals += 1 + LiteralsAmong(graph, vertex, isTaken);
            }
        }

        Instance edges = Components.Extract(graph.Edges, [new Component([.. vertices], (int)literals)], cancellation)[
            0
        ];
        return new DenseCore(
            [.. vertices],
            new Hypergraph(edges, cancellation),
            [.. Enumerable.Range(0, cliques.Best.Length)]
        );
    }

    private static int LiteralsAmong(Hypergraph graph, int vertex, bool[] isTaken)
    {
        int literals = 0;
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            literals += isTaken[neighbor] ? 2 : 0;
        }

        foreach (int edge in graph.LongEdges(vertex))
        {
            bool isInside = true;
            foreach (Literal member in graph.Edges[edge])
            {
                isInside &= isTaken[member.Variable];
            }

            literals += isInside ? graph.Edges[edge].Length : 0;
        }

        return literals;
    }
}
