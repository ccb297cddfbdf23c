using System.Numerics;
using SpColor.Search;

namespace SpColor.Coloring.Exact;

/// <summary>
/// Looks for the largest clique, whose vertices all need different colors. For each vertex, from the densest core
/// outward, it searches its later neighbors by Tomita's branch and bound on bit sets.
/// </summary>
internal sealed class CliqueSearch(Hypergraph graph, CancellationToken cancellation)
{
    private const int OrderingPasses = 12;

    // Of turning to a vertex's list of neighbors.
    private readonly int lookUpWork = (int)(30 * Work.Slowdown(graph.VertexCount, fitsCache: 10_000, most: 10));
    private readonly List<int> candidates = [];
    private readonly List<int> chosen = [];
    private readonly List<Level> levels = [];
    private ulong[] adjacency = [];
    private int words;
    private long limit;

    /// <summary>The largest so far.</summary>
    public int[] Best { get; private set; } = [];

    /// <summary>The vertices that are done with.</summary>
    public int Searched { get; private set; }

    /// <summary>The work so far.</summary>
    public long Spent { get; private set; }

    public bool IsFinished => Searched == graph.VertexCount;

    private DegeneracyOrder Order => field ??= new DegeneracyOrder(graph, cancellation);

    // 1 plus each candidate's place among them, and 0 for the other vertices.
    private int[] Numbers => field ??= new int[graph.VertexCount];

    /// <summary>Returns the work. A vertex for which the budget runs out is searched again the next time.</summary>
    public long Run(long budget)
    {
        long before = Spent;
        Spent += Spent == 0 ? OrderingPasses * Work.Pass(graph.Edges) : 0;
        limit = Spent + budget;
        while (!IsFinished && Spent < limit)
        {
            cancellation.ThrowIfCancellationRequested();
            Searched += SearchAround(Order.Vertices[^(Searched + 1)]) ? 1 : 0;
        }

        return Spent - before;
    }

    private bool SearchAround(int vertex)
    {
        candidates.Clear();
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            if (Order.Places[neighbor] > Order.Places[vertex] && Numbers[neighbor] == 0)
            {
                candidates.Add(neighbor);
                Numbers[neighbor] = 1;
            }
        }

        Spent += lookUpWork + (4 * graph.Degree(vertex));
        bool isDone = true;
        if (candidates.Count >= Best.Length)
        {
            Connect();
            chosen.Clear();
            chosen.Add(vertex);
            Span<ulong> all = LevelAt(0).Open.AsSpan(0, words);
            all.Clear();
            for (int member = 0; member < candidates.Count; member++)
            {
                all[member / 64] |= 1UL << member;
            }

            isDone = Expand(0);
        }

        candidates.ForEach(candidate => Numbers[candidate] = 0);
        return isDone;
    }

    /// <summary>Builds the candidates' adjacency matrix, with the most central first.</summary>
    private void Connect()
    {
        candidates.Sort((first, second) => Order.Places[second].CompareTo(Order.Places[first]));
        for (int member = 0; member < candidates.Count; member++)
        {
            Numbers[candidates[member]] = member + 1;
        }

        words = 1 + (candidates.Count / 64);
        if (adjacency.Length < 64 * words * words)
        {
            adjacency = new ulong[64 * words * words];
            levels.Clear();
        }

        Array.Clear(adjacency, 0, candidates.Count * words);
        int[] numbers = Numbers;
        for (int member = 0; member < candidates.Count; member++)
        {
            Spent += lookUpWork + (2 * graph.Degree(candidates[member]));
            foreach (int neighbor in graph.Neighbors(candidates[member]))
            {
                if (numbers[neighbor] - 1 is >= 0 and int other)
                {
                    adjacency[(member * words) + (other / 64)] |= 1UL << other;
                }
            }
        }
    }

    /// <summary>Returns false if the budget ran out.</summary>
    private bool Expand(int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        Level level = LevelAt(depth);
        int count = ColorGreedily(level);
        if (count == 0 && chosen.Count > Best.Length)
        {
            Best = [.. chosen];
        }

        for (int at = count - 1; at >= 0 && chosen.Count + level.Bounds[at] > Best.Length; at--)
        {
            int member = level.Members[at];
            ulong[] next = LevelAt(depth + 1).Open;
            for (int word = 0; word < words; word++)
            {
                next[word] = level.Open[word] & adjacency[(member * words) + word];
            }

            chosen.Add(candidates[member]);
            bool isDone = Expand(depth + 1);
            chosen.RemoveAt(chosen.Count - 1);
            if (!isDone || Spent > limit)
            {
                return false;
            }

            level.Open[member / 64] &= ~(1UL << member);
        }

        return true;
    }

    /// <summary>
    /// Lists the open candidates by color. No clique among the first few is larger than their colors. Returns how many
    /// there are.
    /// </summary>
    private int ColorGreedily(Level level)
    {
        Span<ulong> uncolored = stackalloc ulong[words];
        Span<ulong> free = stackalloc ulong[words];
        level.Open.AsSpan(0, words).CopyTo(uncolored);
        int count = 0;
        for (int color = 1; uncolored.ContainsAnyExcept(0UL); color++)
        {
            uncolored.CopyTo(free);
            for (int word = 0; word < words; word++)
            {
                while (free[word] != 0)
                {
                    int member = (64 * word) + BitOperations.TrailingZeroCount(free[word]);
                    free[word] &= ~(1UL << member);
                    uncolored[word] &= ~(1UL << member);
                    for (int later = word; later < words; later++)
                    {
                        free[later] &= ~adjacency[(member * words) + later];
                    }

                    level.Members[count] = member;
                    level.Bounds[count++] = color;
                }
            }
        }

        Spent += 30 + (count * (6 + words));
        return count;
    }

    private Level LevelAt(int depth)
    {
        if (depth == levels.Count)
        {
            int mostWords = (int)Math.Round(Math.Sqrt(adjacency.Length / 64.0));
            levels.Add(new Level(new ulong[mostWords], new int[64 * mostWords], new int[64 * mostWords]));
        }

        return levels[depth];
    }

    private sealed record Level(ulong[] Open, int[] Members, int[] Bounds);
}
