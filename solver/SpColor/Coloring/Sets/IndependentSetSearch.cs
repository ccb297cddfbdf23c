using System.Numerics;

namespace SpColor.Coloring.Sets;

/// <summary>
/// Exact search for an independent set above some weight, by branch and bound in integers. A set has at most one
/// vertex of a clique, so cliques that cover the open vertices' weights bound what those can add.
/// </summary>
internal sealed class IndependentSetSearch
{
    private const int WorkPerNode = 60;
    private const int WorkPerVisit = 8;

    private readonly List<Level> levels = [];
    private BitMatrix graph = new(0);
    private int capacity;
    private int[] weights = [];
    private int[] uncoveredWeights = [];
    private int[] clique = [];
    private int[] chosen = [];
    private ulong[] uncovered = [];
    private ulong[] joinable = [];
    private int depth = -1;

    /// <summary>Only a heavier set is sought. It may be raised during a search.</summary>
    public long Floor { get; set; }

    /// <summary>Whether no set is left that is heavier than the floor.</summary>
    public bool IsFinished => depth < 0;

    /// <summary>The work so far.</summary>
    public long Spent { get; private set; }

    /// <summary>What <see cref="Run"/> has just found.</summary>
    public ReadOnlySpan<int> Found => chosen.AsSpan(0, depth);

    /// <summary>It is quickest if the vertices of low degree and high weight come first.</summary>
    /// <param name="matrix">It must stay as it is during the search.</param>
    /// <param name="vertexWeights">Only positive ones count.</param>
    /// <param name="floor">At least 0.</param>
    public void Start(BitMatrix matrix, ReadOnlySpan<int> vertexWeights, long floor)
    {
        (graph, Floor, depth) = (matrix, floor, 0);
        Reserve(64 * matrix.Words);
        vertexWeights.CopyTo(weights);
        Level root = LevelAt(0);
        Array.Clear(root.Open);
        for (int vertex = 0; vertex < matrix.Size; vertex++)
        {
            if (weights[vertex] > 0)
            {
                root.Open.AsSpan().Include(vertex);
            }
        }

        root.Weight = 0;
        ListBranches(root);
    }

    /// <summary>Goes on for about that much work. Returns true as soon as it finds a maximal set above the floor.</summary>
    public bool Run(long budget)
    {
        long limit = Spent + budget;
        while (depth >= 0 && Spent < limit)
        {
            Level level = levels[depth];
            if (level.Left == 0 || level.Bounds[level.Left - 1] <= Floor)
            {
                depth--;
                continue;
            }

            int vertex = level.Branches[--level.Left];
            level.Open.AsSpan().Exclude(vertex);
            chosen[depth++] = vertex;
            Level next = LevelAt(depth);
            Span<ulong> open = next.Open.AsSpan(0, graph.Words);
            level.Open.AsSpan(0, graph.Words).CopyTo(open);
            open.Subtract(graph[vertex]);
            next.Weight = level.Weight + weights[vertex];
            ListBranches(next);
            if (next.Left == 0 && next.Weight > Floor)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Each clique takes the same weight from all of its vertices. A vertex is listed once it has none left, with the sum
    /// taken so far: no set among it and the earlier ones adds more.
    /// </summary>
    private void ListBranches(Level level)
    {
        Span<ulong> rest = uncovered.AsSpan(0, graph.Words);
        level.Open.AsSpan(0, graph.Words).CopyTo(rest);
        weights.AsSpan(0, graph.Size).CopyTo(uncoveredWeights);

        Spent += WorkPerNode;
        level.Left = 0;
        long bound = level.Weight;
        for (int first = rest.Next(0); first >= 0; first = rest.Next(first))
        {
            ReadOnlySpan<int> members = GrowClique(first, rest, out int taken);
            bound += taken;
            foreach (int member in members)
            {
                uncoveredWeights[member] -= taken;
                if (uncoveredWeights[member] == 0)
                {
                    rest.Exclude(member);
                    if (bound > Floor)
                    {
                        level.Branches[level.Left] = member;
                        level.Bounds[level.Left++] = bound;
                    }
                }
            }
        }
    }

    private ReadOnlySpan<int> GrowClique(int first, ReadOnlySpan<ulong> among, out int leastWeight)
    {
        Span<ulong> candidates = joinable.AsSpan(0, among.Length);
        among.CopyTo(candidates);
        int least = int.MaxValue;
        int size = 0;
        for (int word = first >> 6; word < candidates.Length; word++)
        {
            while (candidates[word] != 0)
            {
                int vertex = (64 * word) + BitOperations.TrailingZeroCount(candidates[word]);
                clique[size++] = vertex;
                least = Math.Min(least, uncoveredWeights[vertex]);
                candidates.Intersect(graph[vertex]);
            }
        }

        leastWeight = least;
        Spent += (size + 1) * (WorkPerVisit + (among.Length / 2));
        return clique.AsSpan(0, size);
    }

    private void Reserve(int size)
    {
        if (size > capacity)
        {
            capacity = size;
            (weights, uncoveredWeights, clique, chosen) = (new int[size], new int[size], new int[size], new int[size]);
            (uncovered, joinable) = (new ulong[size / 64], new ulong[size / 64]);
            levels.Clear();
        }
    }

    private Level LevelAt(int at)
    {
        if (at == levels.Count)
        {
            levels.Add(new Level(capacity));
        }

        return levels[at];
    }

    private sealed class Level(int capacity)
    {
        /// <summary>The vertices that may still join.</summary>
        public ulong[] Open { get; } = new ulong[capacity / 64];

        public int[] Branches { get; } = new int[capacity];

        public long[] Bounds { get; } = new long[capacity];

        /// <summary>The branches yet to be taken, from the last to the first.</summary>
        public int Left { get; set; }

        /// <summary>Of the chosen vertices.</summary>
        public long Weight { get; set; }
    }
}
