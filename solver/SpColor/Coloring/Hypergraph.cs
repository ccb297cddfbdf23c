using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Coloring;

/// <summary>
/// Edges of two or more distinct vertices, indexed by vertex. An edge of two is kept as a <em>neighbor</em>, and any
/// other is <em>long</em>. Vertices and colors are numbered from 0 in this folder.
/// </summary>
internal sealed class Hypergraph
{
    public const int NoColor = -1;

    // Each vertex has two lists in a row: its neighbors, and its long edges.
    private readonly int[] starts;
    private readonly int[] entries;

    // Boxed, so that threads that race to fill it in never see half of it.
    private StrongBox<bool>? hasRepeatedNeighbors;

    public Hypergraph(Instance edges, CancellationToken cancellation)
    {
        Edges = edges;
        starts = new int[(2 * edges.VariableCount) + 1];
        entries = new int[edges.LiteralCount];
        for (int edge = 0; edge < edges.ConstraintCount; edge++)
        {
            cancellation.Poll(edge);
            foreach (Literal member in edges[edge])
            {
                starts[ListOf(member, edges[edge].Length)]++;
            }
        }

        for (int list = 1; list < starts.Length; list++)
        {
            starts[list] += starts[list - 1];
        }

        // Filling backwards leaves each cursor at the start of its list.
        for (int edge = edges.ConstraintCount - 1; edge >= 0; edge--)
        {
            cancellation.Poll(edge);
            ReadOnlySpan<Literal> members = edges[edge];
            for (int at = 0; at < members.Length; at++)
            {
                entries[--starts[ListOf(members[at], members.Length)]] =
                    members.Length == 2 ? members[1 - at].Variable : edge;
            }
        }
    }

    public Instance Edges { get; }

    public int VertexCount => Edges.VariableCount;

    /// <summary>The share of all pairs of vertices that are edges, or 0 if a matrix of bits cannot hold the edges.</summary>
    public double Density =>
        Edges.MaxSize == 2 && !HasRepeatedNeighbors(CancellationToken.None)
            ? Edges.LiteralCount / (VertexCount * (VertexCount - 1.0))
            : 0;

    /// <summary>Leaves out the edges of fewer than two distinct vertices.</summary>
    /// <param name="instance">Only hyperedges, without negative literals.</param>
    /// <param name="cancellation">Polled.</param>
    public static Hypergraph Of(Instance instance, CancellationToken cancellation) =>
        new(HasProperEdges(instance, cancellation) ? instance : ProperEdgesOf(instance, cancellation), cancellation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbors(int vertex) => List(2 * vertex);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> LongEdges(int vertex) => List((2 * vertex) + 1);

    public int Degree(int vertex) => starts[(2 * vertex) + 2] - starts[2 * vertex];

    /// <summary>The color that all of a long edge's other vertices have, or <see cref="NoColor"/>.</summary>
    public int ColorForbiddenBy(int edge, int vertex, ReadOnlySpan<int> colors)
    {
        ReadOnlySpan<Literal> members = Edges[edge];
        int color = colors[members[members[0].Variable == vertex ? 1 : 0].Variable];
        foreach (Literal member in members)
        {
            if (member.Variable != vertex && (color == NoColor || colors[member.Variable] != color))
            {
                return NoColor;
            }
        }

        return color;
    }

    /// <summary>Many graph files list each edge in both directions.</summary>
    public Hypergraph WithoutRepeatedNeighbors(CancellationToken cancellation)
    {
        if (!HasRepeatedNeighbors(cancellation))
        {
            return this;
        }

        var builder = new InstanceBuilder(VertexCount);
        var lastSeenFrom = new int[VertexCount];
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            cancellation.Poll(vertex);
            foreach (int neighbor in Neighbors(vertex))
            {
                if (neighbor > vertex && lastSeenFrom[neighbor] != vertex + 1)
                {
                    lastSeenFrom[neighbor] = vertex + 1;
                    builder.Add(ConstraintKind.NotAllEqual, Literal.Positive(vertex), Literal.Positive(neighbor));
                }
            }

            foreach (int edge in LongEdges(vertex))
            {
                if (Edges[edge][0].Variable == vertex)
                {
                    builder.Add(ConstraintKind.NotAllEqual, Edges[edge]);
                }
            }
        }

        return new Hypergraph(builder.Build(), cancellation);
    }

    private static bool HasProperEdges(Instance instance, CancellationToken cancellation)
    {
        var lastSeenIn = new int[instance.MaxSize > 2 ? instance.VariableCount : 0];
        for (int edge = 0; edge < instance.ConstraintCount; edge++)
        {
            cancellation.Poll(edge);
            ReadOnlySpan<Literal> members = instance[edge];
            if (members.Length < 2 || members[0] == members[1])
            {
                return false;
            }

            foreach (Literal member in members.Length > 2 ? members : [])
            {
                if (lastSeenIn[member.Variable] == edge + 1)
                {
                    return false;
                }

                lastSeenIn[member.Variable] = edge + 1;
            }
        }

        return true;
    }

    private static Instance ProperEdgesOf(Instance instance, CancellationToken cancellation)
    {
        var builder = new InstanceBuilder(instance.VariableCount);
        var lastSeenIn = new int[instance.VariableCount];
        for (int edge = 0; edge < instance.ConstraintCount; edge++)
        {
            cancellation.Poll(edge);
            foreach (Literal member in instance[edge])
            {
                if (lastSeenIn[member.Variable] != edge + 1)
                {
                    lastSeenIn[member.Variable] = edge + 1;
                    builder.Append(member);
                }
            }

            if (builder.OpenSize < 2)
            {
                builder.DiscardOpen();
            }
            else
            {
                builder.Close(ConstraintKind.NotAllEqual, instance.WeightAt(edge));
            }
        }

        return builder.Build();
    }

    private bool HasRepeatedNeighbors(CancellationToken cancellation) =>
        (hasRepeatedNeighbors ??= new(FindsRepeatedNeighbor(cancellation))).Value;

    private bool FindsRepeatedNeighbor(CancellationToken cancellation)
    {
        var lastSeenFrom = new int[VertexCount];
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            cancellation.Poll(vertex);
            foreach (int neighbor in Neighbors(vertex))
            {
                if (lastSeenFrom[neighbor] == vertex + 1)
                {
                    return true;
                }

                lastSeenFrom[neighbor] = vertex + 1;
            }
        }

        return false;
    }

    private static int ListOf(Literal member, int size) => (2 * member.Variable) + (size == 2 ? 0 : 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> List(int list) => entries.AsSpan(starts[list], starts[list + 1] - starts[list]);
}
