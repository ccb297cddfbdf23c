using System.Numerics;
using SpColor.Basics;

namespace SpColor.Coloring.Surveys;

/// <summary>
/// Vertices of like degree side by side, one in each lane of a vector. The j-th edges of a bundle's vertices form its
/// j-th <em>column</em>, and a <em>place</em> is a lane of a column. The bundles are in random order.
/// </summary>
internal sealed class VertexBundles
{
    public const int NoVertex = -1;

    private readonly int[] firstColumns;
    private readonly int[] vertices;

    public VertexBundles(Hypergraph graph, ref Rng rng)
    {
        int[] byDegree = ByFallingDegree(graph, ref rng);
        Count = (byDegree.Length + Lanes - 1) / Lanes;
        int[] ranks = [.. Enumerable.Range(0, Count)];
        rng.Shuffle(ranks.AsSpan());

        MostColumns = Count == 0 ? 0 : graph.Degree(byDegree[0]);
        firstColumns = new int[Count + 1];
        vertices = new int[Count * Lanes];
        Array.Fill(vertices, NoVertex);
        for (int bundle = 0; bundle < Count; bundle++)
        {
            ReadOnlySpan<int> rest = byDegree.AsSpan(ranks[bundle] * Lanes);
            rest[..Math.Min(Lanes, rest.Length)].CopyTo(vertices.AsSpan(bundle * Lanes));
            firstColumns[bundle + 1] = firstColumns[bundle] + graph.Degree(rest[0]);
        }
    }

    public static int Lanes => Vector<float>.Count;

    public int Count { get; }

    public int Columns => firstColumns[^1];

    public int MostColumns { get; }

    public int FirstColumnOf(int bundle) => firstColumns[bundle];

    public int ColumnsOf(int bundle) => firstColumns[bundle + 1] - firstColumns[bundle];

    /// <summary>One bundle may end in <see cref="NoVertex"/>.</summary>
    public ReadOnlySpan<int> VerticesOf(int bundle) => vertices.AsSpan(bundle * Lanes, Lanes);

    /// <summary>For each vertex, the place of its first edge. Each further one is <see cref="Lanes"/> later.</summary>
    public uint[] FirstPlaces(int vertexCount)
    {
        var places = new uint[vertexCount];
        for (int at = 0; at < vertices.Length; at++)
        {
            if (vertices[at] != NoVertex)
            {
                places[vertices[at]] = checked((uint)(((long)firstColumns[at / Lanes] * Lanes) + (at % Lanes)));
            }
        }

        return places;
    }

    /// <summary>A counting sort, with ties in random order.</summary>
    private static int[] ByFallingDegree(Hypergraph graph, ref Rng rng)
    {
        int[] shuffled = [.. Enumerable.Range(0, graph.VertexCount)];
        int[] degrees = Array.ConvertAll(shuffled, graph.Degree);
        var ends = new int[degrees.DefaultIfEmpty().Max() + 1];
        Array.ForEach(degrees, degree => ends[degree]++);
        for (int degree = ends.Length - 2; degree >= 0; degree--)
        {
            ends[degree] += ends[degree + 1];
        }

        rng.Shuffle(shuffled.AsSpan());
        var sorted = new int[shuffled.Length];
        Array.ForEach(shuffled, vertex => sorted[--ends[degrees[vertex]]] = vertex);
        return sorted;
    }
}
