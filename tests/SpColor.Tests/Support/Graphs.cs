using SpColor.Basics;
using SpColor.Coloring;
using SpColor.Problems;

namespace SpColor.Tests.Support;

/// <summary>Graphs and hypergraphs for tests, and their answers by brute force.</summary>
internal static class Graphs
{
    /// <summary>Up to 8 vertices, with repeated edges and vertices, and now and then a loop.</summary>
    public static Instance Small(int seed)
    {
        var rng = new Rng((ulong)seed);
        int vertices = 1 + rng.Below(8);
        int largest = 2 + (seed % 3);
        var builder = new InstanceBuilder(vertices);
        for (int left = rng.Below(vertices * vertices * (largest - 1)); left > 0; left--)
        {
            int[] members = [.. Enumerable.Range(0, 2 + rng.Below(largest - 1)).Select(_ => 1 + rng.Below(vertices))];
            if (members.Distinct().Count() > 1 || rng.Below(200) == 0)
            {
                builder.AddEdge(members);
            }
        }

        return builder.Build();
    }

    /// <summary>Each pair is an edge with that chance.</summary>
    public static Instance Random(int vertices, double density, int seed)
    {
        var rng = new Rng((ulong)seed);
        return Where(vertices, (_, _) => rng.NextDouble() < density);
    }

    /// <param name="vertices">How many.</param>
    /// <param name="isEdge">Asked once for each pair, numbered from 0.</param>
    public static Instance Where(int vertices, Func<int, int, bool> isEdge)
    {
        var builder = new InstanceBuilder(vertices);
        for (int first = 0; first < vertices; first++)
        {
            for (int second = first + 1; second < vertices; second++)
            {
                if (isEdge(first, second))
                {
                    builder.AddEdge(first + 1, second + 1);
                }
            }
        }

        return builder.Build();
    }

    public static Instance Queens(int side) => Where(side * side, (first, second) =>
        {
            (int rows, int columns) = (
                Math.Abs((first / side) - (second / side)),
                Math.Abs((first % side) - (second % side))
            );
            return rows == 0 || columns == 0 || rows == columns;
        });

    /// <summary>Of a graph of up to 32 vertices, by plain backtracking.</summary>
    public static int ChromaticNumber(Instance graph)
    {
        int[] neighbors = NeighborMasks(graph);
        var classes = new int[neighbors.Length];
        int fewest = neighbors.Length;
        void Color(int vertex, int used)
        {
            fewest = vertex == neighbors.Length ? Math.Min(fewest, used) : fewest;
            for (
                int color = 0;
                vertex < neighbors.Length && color <= used && Math.Max(used, color + 1) < fewest;
                color++
            )
            {
                if ((classes[color] & neighbors[vertex]) == 0)
                {
                    classes[color] ^= 1 << vertex;
                    Color(vertex + 1, Math.Max(used, color + 1));
                    classes[color] ^= 1 << vertex;
                }
            }
        }

        Color(0, 0);
        return fewest;
    }

    /// <summary>With no vertex colored.</summary>
    public static Part PartOf(Hypergraph graph, int colors) =>
        new(
            [.. Enumerable.Range(0, graph.VertexCount)],
            [.. Enumerable.Repeat(Hypergraph.NoColor, graph.VertexCount)],
            colors,
            graph
        );

    public static int[] NeighborMasks(Instance graph)
    {
        var neighbors = new int[graph.VariableCount];
        for (int edge = 0; edge < graph.ConstraintCount; edge++)
        {
            neighbors[graph[edge][0].Variable] |= 1 << graph[edge][1].Variable;
            neighbors[graph[edge][1].Variable] |= 1 << graph[edge][0].Variable;
        }

        return neighbors;
    }

    public static Instance Clique(int vertices) => Where(vertices, (_, _) => true);

    /// <summary>Mycielski's graphs have no triangle, yet need that many colors.</summary>
    public static Instance Mycielski(int colors)
    {
        List<(int From, int To)> edges = [(1, 2)];
        int count = 2;
        for (int step = 2; step < colors; step++, count = (2 * count) + 1)
        {
            edges.AddRange([
                .. edges.SelectMany(edge => new[] { (edge.From, edge.To + count), (edge.From + count, edge.To) }),
            ]);
            edges.AddRange(Enumerable.Range(count + 1, count).Select(shadow => (shadow, (2 * count) + 1)));
        }

        return edges
            .Aggregate(new InstanceBuilder(count), (builder, edge) => builder.AddEdge(edge.From, edge.To))
            .Build();
    }

    public static int Monochrome(Instance graph, IReadOnlyList<int> colors) =>
        Enumerable
            .Range(0, graph.ConstraintCount)
            .Count(edge => graph[edge].ToArray().DistinctBy(member => colors[member.Variable]).Count() < 2);

    /// <summary>
    /// For each number of colors from 0 to N, the fewest monochrome edges, by trying every partition.
    /// </summary>
    public static int[] FewestMonochrome(Instance graph)
    {
        int[] masks = [.. Enumerable.Range(0, graph.ConstraintCount).Select(edge => MaskOf(graph[edge].ToArray()))];
        int[] inside =
        [
            .. Enumerable.Range(0, 1 << graph.VariableCount).Select(set => masks.Count(mask => (mask & set) == mask)),
        ];
        int[] fewest = [.. Enumerable.Repeat(int.MaxValue, graph.VariableCount + 1)];
        void Split(int left, int classes, int cost)
        {
            for (int count = classes; left == 0 && count < fewest.Length; count++)
            {
                fewest[count] = Math.Min(fewest[count], cost);
            }

            for (int set = left; set > 0; set = (set - 1) & left)
            {
                if ((set & left & -left) != 0)
                {
                    Split(left & ~set, classes + 1, cost + inside[set]);
                }
            }
        }

        Split(inside.Length - 1, 0, 0);
        return fewest;
    }

    private static int MaskOf(Literal[] members) =>
        members.Aggregate(0, (mask, member) => mask | (1 << member.Variable));
}
