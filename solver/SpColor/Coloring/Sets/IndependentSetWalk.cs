using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using SpColor.Basics;

namespace SpColor.Coloring.Sets;

/// <summary>
/// Tabu search for a heavy independent set. Each step pushes in the vertex that gains most, and its neighbors leave
/// the set and may not return for a while.
/// </summary>
internal sealed class IndependentSetWalk
{
    private const int LeastTenure = 3;
    private const int RandomTenure = 8;

    /// <summary>One step in this many is blind, which takes the walk to another part of the graph.</summary>
    private const int StepsPerKick = 200;

    /// <summary>The clock is set back this often, so that it never overflows.</summary>
    private const int StepsPerEra = 1 << 20;

    private const int Never = int.MaxValue;
    private const int WorkPerStep = 60;
    private const int WorkPerVector = 3;

    private readonly BitMatrix graph;
    private readonly int[] weights;

    // Each vertex's weight, less that of its neighbors in the set.
    private readonly int[] gains;
    private readonly int[] freeAt;
    private readonly IndexedSet members;
    private readonly int[] best;
    private readonly Vector<int> laneBits = new([.. Enumerable.Range(0, Vector<int>.Count).Select(lane => 1 << lane)]);
    private int bestCount;
    private int now;

    /// <param name="graph">Its edges may change between restarts.</param>
    public IndependentSetWalk(BitMatrix graph)
    {
        this.graph = graph;
        int padded = (graph.Size + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;
        weights = new int[padded];
        gains = new int[padded];
        freeAt = new int[padded];
        members = new IndexedSet(graph.Size);
        best = new int[graph.Size];
        StepWork = WorkPerStep + (WorkPerVector * (padded / Vector<int>.Count));
    }

    public int StepWork { get; }

    public int Weight { get; private set; }

    /// <summary>The heaviest set since the restart.</summary>
    public ReadOnlySpan<int> Best => best.AsSpan(0, bestCount);

    public int BestWeight { get; private set; }

    /// <summary>Starts from the empty set.</summary>
    /// <param name="vertexWeights">Their sum must fit. A vertex without weight is never taken.</param>
    public void Restart(ReadOnlySpan<int> vertexWeights)
    {
        vertexWeights.CopyTo(weights);
        weights.CopyTo(gains, 0);
        for (int vertex = 0; vertex < weights.Length; vertex++)
        {
            freeAt[vertex] = weights[vertex] > 0 ? 0 : Never;
        }

        members.Clear();
        (Weight, BestWeight, bestCount, now) = (0, 0, 0, 0);
    }

    public void Step(ref Rng rng)
    {
        if (++now == StepsPerEra)
        {
            BeginEra();
        }

        int vertex = rng.Below(StepsPerKick) == 0 ? rng.Below(graph.Size) : BestPush(rng.Below(graph.Size));
        if (vertex >= 0)
        {
            Push(vertex, ref rng);
        }
    }

    /// <summary>Does nothing if the vertex is in the set, or has no weight.</summary>
    public void Push(int vertex, ref Rng rng)
    {
        if (freeAt[vertex] == Never)
        {
            return;
        }

        ReadOnlySpan<ulong> neighbors = graph[vertex];
        for (int place = members.Count - 1; gains[vertex] < weights[vertex]; place--)
        {
            int member = members[place];
            if (neighbors.Has(member))
            {
                members.Remove(member);
                freeAt[member] = now + LeastTenure + rng.Below(RandomTenure);
                Spread(member, -weights[member]);
            }
        }

        members.Add(vertex);
        freeAt[vertex] = Never;
        Spread(vertex, weights[vertex]);
        if (Weight > BestWeight)
        {
            members.Members.CopyTo(best);
            (BestWeight, bestCount) = (Weight, members.Count);
        }
    }

    /// <summary>The free vertex that gains most, or −1. Of equals, the next after <paramref name="from"/>, cyclically.</summary>
    public int BestPush(int from)
    {
        ReadOnlySpan<Vector<int>> gainBlocks = MemoryMarshal.Cast<int, Vector<int>>(gains);
        ReadOnlySpan<Vector<int>> freeBlocks = MemoryMarshal.Cast<int, Vector<int>>(freeAt);
        var time = new Vector<int>(now);
        var lowest = new Vector<int>(int.MinValue);
        Vector<int> highest = lowest;
        for (int block = 0; block < gainBlocks.Length; block++)
        {
            Vector<int> isBanned = Vector.GreaterThan(freeBlocks[block], time);
            highest = Vector.Max(highest, Vector.ConditionalSelect(isBanned, lowest, gainBlocks[block]));
        }

        int most = int.MinValue;
        for (int lane = 0; lane < Vector<int>.Count; lane++)
        {
            most = Math.Max(most, highest[lane]);
        }

        if (most == int.MinValue)
        {
            return -1;
        }

        int vertex = from;
        do
        {
            int skipped = gains.AsSpan(vertex + 1).IndexOf(most);
            vertex = skipped >= 0 ? vertex + 1 + skipped : gains.AsSpan().IndexOf(most);
        } while (freeAt[vertex] > now);

        return vertex;
    }

    private void BeginEra()
    {
        now = 0;
        foreach (ref int time in freeAt.AsSpan())
        {
            time = time == Never ? Never : 0;
        }
    }

    /// <summary>Tells a vertex's neighbors that its weight joins the set, or with a negative one leaves it.</summary>
    private void Spread(int vertex, int weight)
    {
        Debug.Assert(!graph[vertex].Has(vertex));
        Weight += weight;
        Span<Vector<int>> blocks = MemoryMarshal.Cast<int, Vector<int>>(gains.AsSpan());
        ReadOnlySpan<ulong> neighbors = graph[vertex];
        var change = new Vector<int>(weight);
        Vector<int> lanes = laneBits;
        for (int block = 0; block < blocks.Length; block++)
        {
            int first = block * Vector<int>.Count;
            var bits = new Vector<int>((int)(neighbors[first >> 6] >> first));
            blocks[block] -= Vector.Equals(bits & lanes, lanes) & change;
        }
    }
}
