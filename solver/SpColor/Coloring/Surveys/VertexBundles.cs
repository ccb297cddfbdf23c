using System.Numerics;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Coloring.Surveys;

/// <summary>A vertex's place in an edge. The slots of an edge's vertices are consecutive.</summary>
internal readonly record struct Incidence(int Slot, ushort Position, ushort Size);

/// <summary>
/// Vertices of like degree side by side, one in each lane of a vector. The j-th edges of a bundle's vertices form its
/// j-th <em>column</em>. The bundles are in random order.
/// </summary>
internal sealed unsafe class VertexBundles
{
    public const int NoVertex = -1;

    /// <summary>A longer edge hardly ever warns, and is left to the walk that repairs the coloring.</summary>
    private const int LongestEdge = 32;

    private readonly int[] firstColumns;
    private readonly int[] vertices;
    private readonly PinnedBuffer<Incidence> incidences = new();

    public VertexBundles(Hypergraph graph, ref Rng rng, CancellationToken cancellation)
    {
        int[] byDegree = [.. Enumerable.Range(0, graph.VertexCount)];
        rng.Shuffle(byDegree.AsSpan());
        Array.Sort(Array.ConvertAll(byDegree, vertex => -graph.Degree(vertex)), byDegree);
        int[][] bundles = [.. byDegree.Chunk(Lanes)];
        rng.Shuffle(bundles.AsSpan());

        Count = bundles.Length;
        MostColumns = Count == 0 ? 0 : graph.Degree(byDegree[0]);
        firstColumns = new int[Count + 1];
        vertices = [.. Enumerable.Repeat(NoVertex, Count * Lanes)];
        var cursors = new long[graph.VertexCount];
        for (int bundle = 0; bundle < Count; bundle++)
        {
            firstColumns[bundle + 1] = firstColumns[bundle] + graph.Degree(bundles[bundle][0]);
            bundles[bundle].CopyTo(vertices, bundle * Lanes);
            for (int lane = 0; lane < bundles[bundle].Length; lane++)
            {
                cursors[bundles[bundle][lane]] = ((long)firstColumns[bundle] * Lanes) + lane;
            }
        }

        // Empty places share one more edge, whose second slot stays silent.
        SlotCount = graph.Edges.LiteralCount + 2;
        incidences.Resize((long)Columns * Lanes);
        incidences.Span.Fill(new Incidence(SlotCount - 2, 0, 2));
        Fill(graph.Edges, cursors, cancellation);
    }

    public static int Lanes => Vector<float>.Count;

    public int Count { get; }

    public int Columns => firstColumns[^1];

    public int MostColumns { get; }

    public int SlotCount { get; }

    public int ColumnsOf(int bundle) => firstColumns[bundle + 1] - firstColumns[bundle];

    /// <summary>Column after column.</summary>
    public Incidence* IncidencesOf(int bundle) =>
        incidences.At((nint)firstColumns[bundle] * Lanes, (long)ColumnsOf(bundle) * Lanes);

    /// <summary>One bundle may end in <see cref="NoVertex"/>.</summary>
    public ReadOnlySpan<int> VerticesOf(int bundle) => vertices.AsSpan(bundle * Lanes, Lanes);

    private void Fill(Instance edges, long[] cursors, CancellationToken cancellation)
    {
        int firstSlot = 0;
        for (int edge = 0; edge < edges.ConstraintCount; edge++)
        {
            cancellation.Poll(edge);
            ReadOnlySpan<Literal> members = edges[edge];
            for (int position = 0; members.Length <= LongestEdge && position < members.Length; position++)
            {
                ref long cursor = ref cursors[members[position].Variable];
                incidences[cursor] = new Incidence(firstSlot + position, (ushort)position, (ushort)members.Length);
                cursor += Lanes;
            }

            firstSlot += members.Length;
        }
    }
}
