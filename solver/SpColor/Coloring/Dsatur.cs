using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Coloring;

/// <summary>
/// Brélaz's greedy coloring: next comes the vertex that has the most colors forbidden, and it takes the lowest free
/// one.
/// </summary>
internal sealed class Dsatur
{
    private readonly Hypergraph graph;
    private readonly int[] colors;
    private readonly int[] saturations;
    private readonly int[] uncoloredMembers;

    // A vertex never needs a color above its degree, so only that many bits are kept for it.
    private readonly int[] firstWords;
    private readonly ulong[] forbidden;

    // A vertex is queued again whenever its saturation rises. Those that have none yet are not queued.
    private readonly PriorityQueue<int, long> queue = new();

    private Dsatur(Hypergraph graph)
    {
        this.graph = graph;
        colors = new int[graph.VertexCount];
        Array.Fill(colors, Hypergraph.NoColor);
        saturations = new int[graph.VertexCount];
        uncoloredMembers = new int[graph.Edges.MaxSize > 2 ? graph.Edges.ConstraintCount : 0];
        for (int edge = 0; edge < uncoloredMembers.Length; edge++)
        {
            uncoloredMembers[edge] = graph.Edges[edge].Length;
        }

        firstWords = new int[graph.VertexCount + 1];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            firstWords[vertex + 1] = firstWords[vertex] + 1 + (graph.Degree(vertex) / 64);
        }

        forbidden = new ulong[firstWords[^1]];
    }

    /// <summary>
    /// A proper coloring. Vertices with lists go first, the shortest first, and stay without a color if none is left for
    /// them. Without lists, the colors are 0, 1, … without gaps.
    /// </summary>
    public static int[] Color(ListedGraph whole, CancellationToken cancellation)
    {
        (Hypergraph graph, ColorLists? lists) = whole;
        var run = new Dsatur(graph);
        if (lists is not null)
        {
            run.AssignListed(lists, cancellation);
        }

        int[] starters = [.. Enumerable.Range(0, graph.VertexCount)];
        Array.Sort(Array.ConvertAll(starters, vertex => -graph.Degree(vertex)), starters);
        long steps = 0;
        foreach (int starter in starters)
        {
            run.Enqueue(starter);
            while (run.queue.TryDequeue(out int vertex, out _))
            {
                cancellation.Poll(steps++);
                if (run.colors[vertex] == Hypergraph.NoColor && lists?[vertex] is null)
                {
                    run.Assign(vertex, run.LowestFree(vertex));
                }
            }
        }

        return run.colors;
    }

    private void Enqueue(int vertex) =>
        queue.Enqueue(vertex, -(((long)saturations[vertex] << 32) + graph.Degree(vertex)));

    private void AssignListed(ColorLists lists, CancellationToken cancellation)
    {
        var free = new FreeColors(graph, int.MaxValue);
        IEnumerable<int> listed = Enumerable.Range(0, graph.VertexCount).Where(vertex => lists[vertex] is not null);
        foreach ((int step, int vertex) in listed.OrderBy(vertex => lists[vertex]!.Length).Index())
        {
            cancellation.Poll(step);
            if (free.Lowest(vertex, lists[vertex], colors) is >= 0 and int color)
            {
                Assign(vertex, color);
            }
        }
    }

    private int LowestFree(int vertex)
    {
        int word = forbidden.AsSpan(firstWords[vertex]).IndexOfAnyExcept(ulong.MaxValue);
        return (64 * word) + (int)ulong.TrailingZeroCount(~forbidden[firstWords[vertex] + word]);
    }

    private void Assign(int vertex, int color)
    {
        colors[vertex] = color;
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            Forbid(neighbor, color);
        }

        foreach (int edge in graph.LongEdges(vertex))
        {
            if (--uncoloredMembers[edge] == 1)
            {
                ForbidToLast(edge);
            }
        }
    }

    private void ForbidToLast(int edge)
    {
        foreach (Literal member in graph.Edges[edge])
        {
            if (
                colors[member.Variable] == Hypergraph.NoColor
                && graph.ColorForbiddenBy(edge, member.Variable, colors) is >= 0 and int color
            )
            {
                Forbid(member.Variable, color);
            }
        }
    }

    private void Forbid(int vertex, int color)
    {
        int word = firstWords[vertex] + (color / 64);
        ulong bit = 1UL << color;
        if (colors[vertex] == Hypergraph.NoColor && word < firstWords[vertex + 1] && (forbidden[word] & bit) == 0)
        {
            forbidden[word] |= bit;
            saturations[vertex]++;
            Enqueue(vertex);
        }
    }
}
