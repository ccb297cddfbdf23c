using SpColor.Basics;

namespace SpColor.Coloring.Exact;

/// <summary>
/// The order in which vertices of least degree leave a graph. Each has few neighbors that leave later.
/// </summary>
internal sealed class DegeneracyOrder
{
    /// <summary>By Batagelj and Zaveršnik's buckets, in linear time. Long edges are ignored.</summary>
    public DegeneracyOrder(Hypergraph graph, CancellationToken cancellation)
    {
        int[] degrees = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => graph.Neighbors(vertex).Length)];
        var bucketStarts = new int[degrees.DefaultIfEmpty().Max() + 1];
        foreach (int degree in degrees)
        {
            bucketStarts[degree]++;
        }

        for (int degree = 1; degree < bucketStarts.Length; degree++)
        {
            bucketStarts[degree] += bucketStarts[degree - 1];
        }

        Vertices = new int[graph.VertexCount];
        Places = new int[graph.VertexCount];
        for (int vertex = 0; vertex < degrees.Length; vertex++)
        {
            Put(vertex, --bucketStarts[degrees[vertex]]);
        }

        for (int place = 0; place < Vertices.Length; place++)
        {
            cancellation.Poll(place);
            foreach (int neighbor in graph.Neighbors(Vertices[place]))
            {
                if (Places[neighbor] > place)
                {
                    // It changes places with the first of its bucket that is still there, and the bucket then starts
                    // after it.
                    int front = Math.Max(place + 1, bucketStarts[degrees[neighbor]]);
                    Put(Vertices[front], Places[neighbor]);
                    Put(neighbor, front);
                    bucketStarts[degrees[neighbor]--] = front + 1;
                }
            }
        }
    }

    public int[] Vertices { get; }

    public int[] Places { get; }

    private void Put(int vertex, int place)
    {
        Vertices[place] = vertex;
        Places[vertex] = place;
    }
}
