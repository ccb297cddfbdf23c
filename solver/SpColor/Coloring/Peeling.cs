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
            if (!IsInCore(vertex))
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

    public bool IsInCore(int vertex) => degrees[vertex] >= colorCount;

    /// <summary>The vertices of each connected part of the core, in ascending order.</summary>
    public List<int[]> Components(CancellationToken cancellation)
    {
        var components = new List<int[]>();
        var isReached = new bool[graph.VertexCount];
        bool[] isEdgeDone = [.. isEdgeGone];
        var members = new List<int>();
        void Reach(int vertex)
        {
            if (!isReached[vertex] && IsInCore(vertex))
            {
                isReached[vertex] = true;
                members.Add(vertex);
            }
        }

        for (int first = 0; first < graph.VertexCount; first++)
        {
            members.Clear();
            Reach(first);
            for (int next = 0; next < members.Count; next++)
            {
                cancellation.Poll(next);
                foreach (int neighbor in graph.Neighbors(members[next]))
                {
                    Reach(neighbor);
                }

                foreach (int edge in graph.LongEdges(members[next]))
                {
                    foreach (Literal member in isEdgeDone[edge] ? [] : graph.Edges[edge])
                    {
                        Reach(member.Variable);
                    }

                    isEdgeDone[edge] = true;
                }
            }

            if (members.Count > 0)
            {
                members.Sort();
                components.Add([.. members]);
            }
        }

        return components;
    }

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
