using SpColor.Problems;

namespace SpColor.Coloring.Exact;

/// <summary>
/// Breaks the symmetry among the colors. Any coloring can be renamed so that the i-th <em>anchor</em> has one of the
/// colors 0 to i. The first anchors form a clique, so they have exactly their own.
/// </summary>
internal sealed record Anchors(int[] Vertices, int CliqueSize)
{
    /// <summary>
    /// After the clique, each anchor is the vertex with the most edges to earlier ones, and then of highest degree.
    /// </summary>
    public static Anchors Choose(Hypergraph graph, int[] clique, int count)
    {
        const long PerLink = 1L << 32;
        long[] scores = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => (long)graph.Degree(vertex))];
        var vertices = new int[Math.Min(count, graph.VertexCount)];
        for (int place = 0; place < vertices.Length; place++)
        {
            int anchor = place < clique.Length ? clique[place] : Array.IndexOf(scores, scores.Max());
            vertices[place] = anchor;
            scores[anchor] = long.MinValue;
            foreach (int neighbor in graph.Neighbors(anchor))
            {
                scores[neighbor] += PerLink;
            }
        }

        return new Anchors(vertices, Math.Min(clique.Length, vertices.Length));
    }

    /// <summary>
    /// The CNF encoding without the colors that the anchors rule out. Variable v·Q + c says that v has color c.
    /// </summary>
    public Instance Encode(Hypergraph graph, int colorCount, CancellationToken cancellation)
    {
        var isRuledOut = new bool[graph.VertexCount * colorCount];
        for (int place = 0; place < Vertices.Length; place++)
        {
            isRuledOut.AsSpan(Vertices[place] * colorCount, colorCount)[(place + 1)..].Fill(true);
            foreach (int neighbor in place < CliqueSize ? graph.Neighbors(Vertices[place]) : [])
            {
                isRuledOut[(neighbor * colorCount) + place] = true;
            }
        }

        return ColorEncoding.Build(graph.Edges, colorCount, isRuledOut, cancellation);
    }
}
