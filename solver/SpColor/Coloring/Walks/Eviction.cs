using System.Diagnostics;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Coloring.Walks;

/// <summary>
/// After the conflict optimizer of Crombez, da Fonseca, Gerard and Gonzalez-Lorenzo. The coloring is always proper,
/// and the vertices without a color wait in a queue. The first takes its cheapest color, and evicts the neighbors that
/// hold it. Each eviction makes a vertex dearer to evict again.
/// </summary>
internal sealed class Eviction
{
    /// <summary>A vertex that was evicted t times weighs 1 + t to this power.</summary>
    private const float Exponent = 1.2f;

    /// <summary>Each color's price is off by up to this share, or the search would circle.</summary>
    private const float Noise = 0.15f;

    private const int WorkPerStep = 70;
    private const int WorkPerColor = 3;
    private const double WorkPerNeighbor = 1.5;
    private const int WorkPerLongEdge = 25;

    private readonly Hypergraph graph;
    private readonly ColorLists? lists;
    private readonly int[] colors;
    private readonly int[] evictions;
    private readonly float[] weights;
    private readonly Queue<int> waiting;

    // By color plus 1, so that a neighbor without a color needs no branch.
    private readonly float[] prices;

    public Eviction(Part part)
    {
        (graph, lists) = (part.Graph, part.Lists);
        colors = [.. part.Start];
        evictions = new int[colors.Length];
        weights = new float[colors.Length];
        prices = new float[part.ColorCount + 1];
        waiting = new Queue<int>(colors.Length);
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            weights[vertex] = WeightOf(vertex);
            if (colors[vertex] == Hypergraph.NoColor)
            {
                waiting.Enqueue(vertex);
            }
        }
    }

    public ReadOnlySpan<int> Colors => colors;

    /// <summary>The vertices without a color.</summary>
    public int Waiting => waiting.Count;

    /// <summary>Colors the first waiting vertex, and returns the work.</summary>
    public long Step(ref Rng rng)
    {
        int vertex = waiting.Dequeue();
        Debug.Assert(colors[vertex] == Hypergraph.NoColor);
        Price(vertex);
        int color = Cheapest(lists?[vertex], ref rng);
        if (prices[color + 1] > 0)
        {
            MakeRoom(vertex, color);
        }

        colors[vertex] = color;
        return WorkPerStep
            + (WorkPerColor * prices.Length)
            + (long)(WorkPerNeighbor * graph.Neighbors(vertex).Length)
            + (WorkPerLongEdge * graph.LongEdges(vertex).Length);
    }

    private void Price(int vertex)
    {
        (int[] colorOf, float[] weightOf, float[] priceOf) = (colors, weights, prices);
        Array.Clear(priceOf);
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            priceOf[colorOf[neighbor] + 1] += weightOf[neighbor];
        }

        foreach (int edge in graph.LongEdges(vertex))
        {
            if (graph.ColorForbiddenBy(edge, vertex, colors) is >= 0 and int color)
            {
                priceOf[color + 1] += weightOf[Lightest(edge, vertex)];
            }
        }
    }

    private int Cheapest(int[]? list, ref Rng rng)
    {
        // Far below any weight. It lets the noise choose among free colors too.
        const float Fee = 0.001f;
        Rng local = rng;
        int cheapest = 0;
        float least = float.PositiveInfinity;
        int choices = list?.Length ?? (prices.Length - 1);
        for (int choice = 0; choice < choices; choice++)
        {
            int color = list?[choice] ?? choice;
            float price = (Fee + prices[color + 1]) * (1 - Noise + (2 * Noise * local.NextFloat()));
            if (price < least)
            {
                (least, cheapest) = (price, color);
            }
        }

        rng = local;
        return cheapest;
    }

    private void MakeRoom(int vertex, int color)
    {
        int[] colorOf = colors;
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            if (colorOf[neighbor] == color)
            {
                Evict(neighbor);
            }
        }

        foreach (int edge in graph.LongEdges(vertex))
        {
            if (graph.ColorForbiddenBy(edge, vertex, colors) == color)
            {
                Evict(Lightest(edge, vertex));
            }
        }
    }

    /// <summary>Of a long edge's other vertices, one is enough to evict.</summary>
    private int Lightest(int edge, int vertex)
    {
        int lightest = -1;
        foreach (Literal member in graph.Edges[edge])
        {
            if (member.Variable != vertex && (lightest < 0 || weights[member.Variable] < weights[lightest]))
            {
                lightest = member.Variable;
            }
        }

        return lightest;
    }

    /// <summary>A vertex with one allowed color would only come straight back.</summary>
    private float WeightOf(int vertex)
    {
        const float Immovable = 1e15f;
        return lists?[vertex] is [_] ? Immovable : 1 + MathF.Pow(evictions[vertex], Exponent);
    }

    private void Evict(int vertex)
    {
        colors[vertex] = Hypergraph.NoColor;
        evictions[vertex] += evictions[vertex] < int.MaxValue ? 1 : 0;
        weights[vertex] = WeightOf(vertex);
        waiting.Enqueue(vertex);
    }
}
