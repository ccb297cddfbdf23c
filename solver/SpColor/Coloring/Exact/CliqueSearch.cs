using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Coloring.Sets;
using SpColor.Search;

namespace SpColor.Coloring.Exact;

/// <summary>
/// Looks for the largest clique, whose vertices all need different colors. For each vertex, from the densest core
/// outward, it searches its later neighbors exactly. Once that gets slow, a walk on the densest core takes turns with it.
/// </summary>
internal sealed class CliqueSearch(Hypergraph graph, ulong seed, CancellationToken cancellation)
{
    private const int OrderingPasses = 12;

    /// <summary>A step of the walk takes about a microsecond at this size.</summary>
    private const int MostWalkedVertices = 2048;

    // Of turning to a vertex's list of neighbors.
    private readonly int lookUpWork = (int)(30 * Work.Slowdown(graph.VertexCount, fitsCache: 10_000, most: 10));
    private readonly List<int> candidates = [];
    private readonly BitMatrix nonEdges = new(0);
    private readonly IndependentSetSearch exact = new();
    private Rng rng = new(seed);
    private IndependentSetWalk? walk;
    private long otherWork;
    private int started;

    /// <summary>The largest so far.</summary>
    public int[] Best { get; private set; } = [];

    /// <summary>The work so far.</summary>
    public long Spent => exact.Spent + otherWork;

    /// <summary>The same, as of the last larger clique.</summary>
    public long SpentAtBest { get; private set; }

    public bool IsFinished => started == graph.VertexCount && exact.IsFinished;

    public DegeneracyOrder Order => field ??= new DegeneracyOrder(graph, cancellation);

    // 1 plus each candidate's place among them, and 0 for the other vertices.
    private int[] Numbers => field ??= new int[graph.VertexCount];

    private int[] Ones => field ??= [.. Enumerable.Repeat(1, graph.VertexCount)];

    /// <summary>Goes on for about that much work, and returns how much it was.</summary>
    public long Run(long budget)
    {
        long before = Spent;
        otherWork += Spent == 0 ? OrderingPasses * Work.Pass(graph.Edges) : 0;
        long limit = Spent + budget;
        while (!IsFinished && Spent < limit)
        {
            cancellation.ThrowIfCancellationRequested();
            if (exact.IsFinished)
            {
                StartAround(Order.Vertices[^++started]);
            }
            else if (exact.Run(Work.Slice))
            {
                Keep([Order.Vertices[^started], .. exact.Found.ToArray().Select(member => candidates[member])]);
            }
            else if (!exact.IsFinished)
            {
                Walk();
            }
        }

        return Spent - before;
    }

    /// <summary>Takes a clique as the best so far, so that only larger ones are sought.</summary>
    public void Keep(int[] clique)
    {
        (Best, SpentAtBest) = (clique, Spent);
        exact.Floor = clique.Length - 1;
    }

    private void StartAround(int vertex)
    {
        if (Best.Length == 0)
        {
            Keep([vertex]);
        }

        candidates.Clear();
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            if (Order.Places[neighbor] > Order.Places[vertex] && Numbers[neighbor] == 0)
            {
                candidates.Add(Order.Places[neighbor]);
                Numbers[neighbor] = 1;
            }
        }

        otherWork += lookUpWork + (4 * graph.Degree(vertex));

        // The most central first.
        Sorting.Ascending(CollectionsMarshal.AsSpan(candidates));
        candidates.Reverse();
        for (int member = 0; member < candidates.Count; member++)
        {
            candidates[member] = Order.Vertices[candidates[member]];
            Numbers[candidates[member]] = 0;
        }

        if (candidates.Count >= Best.Length)
        {
            FillWithNonEdges(nonEdges, candidates);
            exact.Start(nonEdges, Ones.AsSpan(0, candidates.Count), Best.Length - 1);
        }
    }

    private void Walk()
    {
        walk ??= StartWalk();
        long steps = 2 * Work.Slice / walk.StepWork;
        for (int step = 0; step < steps; step++)
        {
            walk.Step(ref rng);
        }

        otherWork += steps * walk.StepWork;
        if (walk.BestWeight > Best.Length)
        {
            Keep([.. walk.Best.ToArray().Select(member => Order.Vertices[^(member + 1)])]);
        }
    }

    private IndependentSetWalk StartWalk()
    {
        List<int> densest = [.. Enumerable.Reverse(Order.Vertices).Take(MostWalkedVertices)];
        var matrix = new BitMatrix(0);
        FillWithNonEdges(matrix, densest);
        var fresh = new IndependentSetWalk(matrix);
        fresh.Restart(Ones.AsSpan(0, densest.Count));
        return fresh;
    }

    private void FillWithNonEdges(BitMatrix matrix, List<int> vertices)
    {
        int[] numbers = Numbers;
        for (int member = 0; member < vertices.Count; member++)
        {
            numbers[vertices[member]] = member + 1;
        }

        matrix.Reset(vertices.Count);
        for (int member = 0; member < vertices.Count; member++)
        {
            otherWork += lookUpWork + (2 * graph.Degree(vertices[member]));
            Span<ulong> row = matrix[member];
            foreach (int neighbor in graph.Neighbors(vertices[member]))
            {
                if (numbers[neighbor] > 0)
                {
                    row.Include(numbers[neighbor] - 1);
                }
            }
        }

        matrix.Complement();
        foreach (int vertex in vertices)
        {
            numbers[vertex] = 0;
        }
    }
}
