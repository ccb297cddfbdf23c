using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Coloring;

/// <summary>
/// A vertex with fewer edges than it may take colors can always be colored last, so it is taken away with its edges.
/// What remains is the <em>core</em>.
/// </summary>
internal sealed class Peeling
{
    private readonly Hypergraph graph;
    private readonly List<int> peeled = [];
    private readonly int[] degrees;
    private readonly bool[] isEdgeGone;
    private readonly int colorCount;
    private readonly ColorLists? lists;
    private readonly CancellationToken cancellation;
    private int removed;

    public Peeling(Hypergraph graph, int colorCount, ColorLists? lists, CancellationToken cancellation)
    {
        (this.graph, this.colorCount, this.lists, this.cancellation) = (graph, colorCount, lists, cancellation);
        degrees = new int[graph.VertexCount];
        IsPeeled = new bool[graph.VertexCount];
        isEdgeGone = new bool[graph.Edges.MaxSize > 2 ? graph.Edges.ConstraintCount : 0];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            degrees[vertex] = graph.Degree(vertex);
            PeelIfSparse(vertex);
        }

        RemovePeeled();
    }

    public bool[] IsPeeled { get; }

    /// <summary>
    /// Also peels by <see cref="Domination"/>, for as long as that keeps finding vertices. They can be colored last only
    /// if the core's coloring is proper.
    /// </summary>
    public void PeelDominated()
    {
        const int Patience = 300_000;
        const int MostPasses = 100;
        var domination = new Domination(graph, IsPeeled);
        long most = Patience + (MostPasses * (long)graph.Edges.LiteralCount);
        long limit = Patience;
        for (int vertex = 0, failures = 0; failures < graph.VertexCount && domination.Visits < limit; failures++)
        {
            if (!IsPeeled[vertex] && lists?[vertex] is null && domination.Holds(vertex))
            {
                cancellation.ThrowIfCancellationRequested();
                Peel(vertex);
                RemovePeeled();
                (failures, limit) = (0, Math.Min(most, domination.Visits + Patience));
            }

            vertex = (vertex + 1) % graph.VertexCount;
        }
    }

    /// <summary>
    /// Colors the peeled vertices, which must have <see cref="Hypergraph.NoColor"/>. That violates no further edge.
    /// </summary>
    public void Extend(int[] colors)
    {
        var free = new FreeColors(graph, colorCount);
        for (int at = peeled.Count - 1; at >= 0; at--)
        {
            // Only a dominated vertex beside monochrome edges finds none.
            colors[peeled[at]] = Math.Max(0, free.Lowest(peeled[at], lists?[peeled[at]], colors));
        }
    }

    private void Peel(int vertex)
    {
        IsPeeled[vertex] = true;
        peeled.Add(vertex);
    }

    private void PeelIfSparse(int vertex)
    {
        if (degrees[vertex] < (lists?[vertex]?.Length ?? colorCount) && !IsPeeled[vertex])
        {
            Peel(vertex);
        }
    }

    private void RemovePeeled()
    {
        for (; removed < peeled.Count; removed++)
        {
            cancellation.Poll(removed);
            RemoveEdgesOf(peeled[removed]);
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
        degrees[vertex]--;
        PeelIfSparse(vertex);
    }
}
