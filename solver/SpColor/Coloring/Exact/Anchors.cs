using SpColor.Problems;

namespace SpColor.Coloring.Exact;

/// <summary>
/// Breaks the symmetry among the colors. Any coloring can be renamed so that the i-th <em>anchor</em> has one of the
/// colors 0 to i. The first anchors form a clique, so they have exactly their own. Under lists, that holds for the
/// colors that are in no list, and an anchor may also have any other.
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
    /// The CNF encoding without the colors that the lists and the anchors rule out. Variable v·Q + c says that v has color c.
    /// </summary>
    public Instance Encode(Part part, CancellationToken cancellation)
    {
        int colorCount = part.ColorCount;
        var isRuledOut = new bool[part.Vertices.Length * colorCount];
        for (int variable = 0; part.Lists is not null && variable < isRuledOut.Length; variable++)
        {
            isRuledOut[variable] = !part.Allows(variable / colorCount, variable % colorCount);
        }

        int[] interchangeable = [.. Enumerable.Range(0, colorCount).Except(part.Lists?.Union ?? [])];
        for (int place = 0; place < Vertices.Length; place++)
        {
            foreach (int color in interchangeable.Skip(place + 1))
            {
                isRuledOut[(Vertices[place] * colorCount) + color] = true;
            }

            foreach (
                int neighbor in place < CliqueSize && part.Lists is null ? part.Graph.Neighbors(Vertices[place]) : []
            )
            {
                isRuledOut[(neighbor * colorCount) + place] = true;
            }
        }

        return ColorEncoding.Build(part.Graph.Edges, colorCount, isRuledOut, cancellation);
    }
}
