using SpColor.Problems;

namespace SpColor.Coloring.Exact;

/// <summary>The densest vertices of a part, and the edges among them. What refutes them refutes the part.</summary>
/// <param name="Part">Those vertices as a part of their own, without a start.</param>
/// <param name="Places">Their numbers in the larger part.</param>
/// <param name="Clique">One that it contains, by its own numbers.</param>
internal sealed record DenseCore(Part Part, int[] Places, int[] Clique)
{
    /// <summary>The best clique, and after it as many of the last in the order of degeneracy as fit.</summary>
    public static DenseCore Of(Part part, CliqueSearch cliques, long mostLiterals, CancellationToken cancellation)
    {
        Hypergraph graph = part.Graph;
        if (graph.Edges.LiteralCount <= mostLiterals)
        {
            return new DenseCore(part, [.. Enumerable.Range(0, graph.VertexCount)], cliques.Best);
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

        int[] places = [.. vertices];
        Instance edges = Subformula.Among(places, graph.Edges, cancellation).Constraints;
        Part dense = part.Among(places, new Hypergraph(edges, cancellation));
        return new DenseCore(dense, places, [.. Enumerable.Range(0, cliques.Best.Length)]);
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
