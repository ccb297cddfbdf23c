using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Search;

namespace SpColor.Elimination;

internal enum Ordering
{
    FewestNeighbors,

    /// <summary>Breadth first from a far end. On a strip or a tube, that needs half the width.</summary>
    Sweep,
}

/// <summary>Chooses the order of elimination, and the blocks to hold so that no table is too large. It looks at no cost.</summary>
internal sealed class Planner(CancellationToken cancellation)
{
    /// <summary>Bounds the memory of the graph to about 300 MB.</summary>
    public const int MostPairs = 4_000_000;

    private const int WorkPerVisit = 8;

    /// <summary>Blocks with this many neighbors or more wait in one list.</summary>
    private const int Many = 64;

    private readonly NeighborGraph graph = new();
    private readonly List<int>[] waitingByDegree = [.. Enumerable.Range(0, Many + 1).Select(_ => new List<int>())];
    private readonly List<int> members = [];
    private readonly List<int> sweep = [];
    private bool[] isTooWide = [];
    private bool[] isSwept = [];
    private int lowestDegree;
    private int swept;

    public EliminationPlan Plan { get; } = new();

    /// <summary>Of the last plan.</summary>
    public long Spent => (long)(WorkPerVisit * graph.Visits * Work.Slowdown(graph.PairCount, fitsCache: 8000, most: 6));

    /// <summary>Eliminates or holds every block. Returns false if more would have to be held, or the graph or the tables are too large.</summary>
    public bool TryPlan(CostNetwork network, int largestTable, Ordering ordering, int mostHeld, ref Rng rng)
    {
        int width = Begin(network, largestTable);
        HoldInLongNogoods(network, width, ref rng);
        if (Plan.Held.Count > mostHeld || !TryJoin(network, width))
        {
            return false;
        }

        QueueAll(network.BlockCount, ordering);
        while (Next(ordering) is >= 0 and int block)
        {
            while (graph.Has(block) && graph.DegreeOf(block) > width)
            {
                Hold(BusiestAround(block, ref rng));
            }

            if (Plan.Held.Count > mostHeld || graph.PairCount > MostPairs)
            {
                return false;
            }

            if (graph.Has(block))
            {
                Eliminate(block);
            }
        }

        return Plan.TryFinish(network);
    }

    /// <summary>
    /// Holds nothing, and leaves the blocks that are too wide. Where a component is not eliminated whole, only tables of
    /// up to <paramref name="widthLeftBehind"/> blocks are made.
    /// </summary>
    public bool TryPlanReduction(CostNetwork network, int largestTable, int widthLeftBehind)
    {
        int width = Begin(network, largestTable);
        if (!TryJoin(network, width))
        {
            return false;
        }

        QueueAll(network.BlockCount, Ordering.FewestNeighbors);
        while (Next(Ordering.FewestNeighbors) is >= 0 and int block && graph.DegreeOf(block) <= width)
        {
            if (!isTooWide[block] && graph.PairCount <= MostPairs)
            {
                Eliminate(block);
            }
        }

        Plan.DropUnfinishedComponents(widthLeftBehind);
        return Plan.TryFinish(network);
    }

    /// <summary>An edge has a nogood for each color, all on the same blocks, and those need joining only once.</summary>
    private static bool HaveSameBlocks(ReadOnlySpan<Choice> first, ReadOnlySpan<Choice> second)
    {
        bool areSame = first.Length == second.Length;
        for (int at = 0; areSame && at < first.Length; at++)
        {
            areSame = first[at].Block == second[at].Block;
        }

        return areSame;
    }

    /// <summary>Returns the most blocks that a table may have.</summary>
    private int Begin(CostNetwork network, int largestTable)
    {
        graph.Reset(network.BlockCount);
        Plan.Reset(network.BlockCount);
        Scratch.Fill(ref isTooWide, network.BlockCount, false);
        Scratch.Fill(ref isSwept, network.BlockCount, false);
        int width = 0;
        for (long size = network.MostChoices; size <= largestTable; size *= network.MostChoices)
        {
            width++;
        }

        return width;
    }

    private void HoldInLongNogoods(CostNetwork network, int width, ref Rng rng)
    {
        for (int nogood = 0; nogood < network.NogoodCount; nogood++)
        {
            Span<int> free = network[nogood].Length > width + 1 ? FreeMembersOf(network[nogood]) : [];
            rng.Shuffle(free);
            foreach (int block in free[Math.Min(free.Length, width + 1)..])
            {
                Hold(block);
            }
        }
    }

    /// <summary>The members of a nogood that is too long for any table are marked, and not joined.</summary>
    private bool TryJoin(CostNetwork network, int width)
    {
        for (int nogood = 0; nogood < network.NogoodCount && graph.PairCount <= MostPairs; nogood++)
        {
            cancellation.Poll(nogood);
            if (nogood > 0 && HaveSameBlocks(network[nogood], network[nogood - 1]))
            {
                continue;
            }

            Span<int> free = FreeMembersOf(network[nogood]);
            if (free.Length <= width + 1)
            {
                graph.JoinAll(free);
                continue;
            }

            foreach (int block in free)
            {
                isTooWide[block] = true;
            }
        }

        return graph.PairCount <= MostPairs;
    }

    private Span<int> FreeMembersOf(ReadOnlySpan<Choice> nogood)
    {
        members.Clear();
        foreach (Choice choice in nogood)
        {
            if (graph.Has(choice.Block))
            {
                members.Add(choice.Block);
            }
        }

        return CollectionsMarshal.AsSpan(members);
    }

    private void QueueAll(int blockCount, Ordering ordering)
    {
        Array.ForEach(waitingByDegree, waiting => waiting.Clear());
        for (int block = blockCount - 1; block >= 0; block--)
        {
            Queue(block);
        }

        sweep.Clear();
        swept = 0;
        for (int block = 0; ordering == Ordering.Sweep && block < blockCount; block++)
        {
            if (graph.Has(block) && !isSwept[block])
            {
                SweepFromFarEnd(block);
            }
        }
    }

    private void SweepFromFarEnd(int start)
    {
        int first = sweep.Count;
        SweepFrom(start);
        int farEnd = sweep[^1];
        foreach (int block in CollectionsMarshal.AsSpan(sweep)[first..])
        {
            isSwept[block] = false;
        }

        CollectionsMarshal.SetCount(sweep, first);
        SweepFrom(farEnd);
    }

    private void SweepFrom(int start)
    {
        isSwept[start] = true;
        sweep.Add(start);
        for (int next = sweep.Count - 1; next < sweep.Count; next++)
        {
            foreach (int neighbor in graph.NeighborsOf(sweep[next]))
            {
                if (!isSwept[neighbor])
                {
                    isSwept[neighbor] = true;
                    sweep.Add(neighbor);
                }
            }
        }
    }

    /// <summary>It may still wait under an earlier degree too, and is passed over there.</summary>
    private void Queue(int block)
    {
        if (graph.Has(block))
        {
            int degree = Math.Min(Many, graph.DegreeOf(block));
            waitingByDegree[degree].Add(block);
            lowestDegree = Math.Min(lowestDegree, degree);
        }
    }

    /// <summary>Negative if none is left.</summary>
    private int Next(Ordering ordering)
    {
        cancellation.ThrowIfCancellationRequested();
        if (ordering == Ordering.Sweep)
        {
            return swept < sweep.Count ? sweep[swept++] : -1;
        }

        for (; lowestDegree <= Many; lowestDegree++)
        {
            List<int> waiting = waitingByDegree[lowestDegree];
            while (waiting.Count > 0)
            {
                int block = waiting[^1];
                waiting.RemoveAt(waiting.Count - 1);
                if (Math.Min(Many, graph.DegreeOf(block)) == lowestDegree)
                {
                    return block;
                }
            }
        }

        return -1;
    }

    /// <summary>With some noise, so that each plan frees other blocks.</summary>
    private int BusiestAround(int block, ref Rng rng)
    {
        const float Noise = 0.5f;
        (int Block, float Degree) busiest = (block, graph.DegreeOf(block) * (1 + (Noise * rng.NextFloat())));
        foreach (int neighbor in graph.NeighborsOf(block))
        {
            float degree = graph.DegreeOf(neighbor) * (1 + (Noise * rng.NextFloat()));
            busiest = degree > busiest.Degree ? (neighbor, degree) : busiest;
        }

        return busiest.Block;
    }

    private void Hold(int block)
    {
        Plan.Held.Add(block);
        foreach (int neighbor in graph.Remove(block))
        {
            if (graph.DegreeOf(neighbor) < Many)
            {
                Queue(neighbor);
            }
        }
    }

    private void Eliminate(int block)
    {
        ReadOnlySpan<int> neighbors = graph.Remove(block);
        Plan.AddStep(block, neighbors);
        graph.JoinAll(neighbors);
        foreach (int neighbor in neighbors)
        {
            Queue(neighbor);
        }
    }
}
