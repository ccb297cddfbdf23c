using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Coloring;

/// <summary>
/// A vertex with fewer edges than there are colors can always be colored last, so it is taken away with its edges.
/// What remains is the <em>core</em>.
/// </summary>
internal sealed class Peeling
{
    private readonly Hypergraph graph;
    private readonly List<int> peeled = [];
    private readonly int[] degrees;
    private readonly bool[] isEdgeGone;
    private readonly int colorCount;

    public Peeling(Hypergraph graph, int colorCount, CancellationToken cancellation)
    {
        this.graph = graph;
        this.colorCount = colorCount;
        degrees = new int[graph.VertexCount];
        isEdgeGone = new bool[graph.Edges.ConstraintCount];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            degrees[vertex] = graph.Degree(vertex);
            if (degrees[vertex] < colorCount)
            {
                peeled.Add(vertex);
            }
        }

        for (int next = 0; next < peeled.Count; next++)
        {
            cancellation.Poll(next);
            RemoveEdgesOf(peeled[next]);
        }
    }

    public bool[] IsPeeled() => Array.ConvertAll(degrees, degree => degree < colorCount);

    /// <summary>
    /// Colors the peeled vertices, which must have <see cref="Hypergraph.NoColor"/>. That violates no further edge.
    /// </summary>
    public void Extend(int[] colors)
    {
        // One more than the vertex to which each color was last forbidden.
        var forbiddenTo = new int[Math.Min(colorCount, graph.Edges.ConstraintCount + 1)];
        void Forbid(int color, int vertex)
        {
            if (color >= 0 && color < forbiddenTo.Length)
            {
                forbiddenTo[color] = vertex + 1;
            }
        }

        for (int at = peeled.Count - 1; at >= 0; at--)
        {
            int vertex = peeled[at];
            foreach (int neighbor in graph.Neighbors(vertex))
            {
                Forbid(colors[neighbor], vertex);
            }

            foreach (int edge in graph.LongEdges(vertex))
            {
                Forbid(graph.ColorForbiddenBy(edge, vertex, colors), vertex);
            }

            colors[vertex] = forbiddenTo.AsSpan().IndexOfAnyExcept(vertex + 1);
        }
    }

    private void RemoveEdgesOf(int vertex)
    {
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            Lower(neighbor);
        }

        foreach (int edge in graph.LongEdges(vertex))
        {
            foreach (Literal member in isEdgeGone[edge] ? [] : graph.Edges[edge])
            {
                Lower(member.Variable);
            }

            isEdgeGone[edge] = true;
        }
    }

    private void Lower(int vertex)
    {
        if (degrees[vertex]-- == colorCount)
        {
            peeled.Add(vertex);
        }
    }
}
