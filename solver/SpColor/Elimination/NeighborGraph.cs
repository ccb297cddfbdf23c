using System.Numerics;
using System.Runtime.InteropServices;
using SpColor.Basics;

namespace SpColor.Elimination;

/// <summary>Which blocks share a nogood or a table. Each change takes constant time, at a hub too.</summary>
internal sealed class NeighborGraph
{
    private const int None = -1;

    private readonly List<(int Neighbor, int Next)> links = [];
    private readonly List<int> neighbors = [];
    private int[] firstLinks = [];
    private int[] degrees = [];

    // The joined pairs, by open addressing. 0 is a free slot.
    private ulong[] pairs = [];
    private ulong[] oldPairs = [];
    private int slotBits;

    /// <summary>How often a pair was looked up or a link was followed, since the last reset.</summary>
    public long Visits { get; private set; }

    public int PairCount => links.Count / 2;

    public void Reset(int blockCount)
    {
        links.Clear();
        Scratch.Fill(ref firstLinks, blockCount, None);
        Scratch.Fill(ref degrees, blockCount, 0);
        slotBits = 3 + BitOperations.Log2((uint)blockCount);
        Scratch.Fill(ref pairs, 1 << slotBits, 0UL);
        Visits = blockCount;
    }

    public bool Has(int block) => degrees[block] != None;

    public int DegreeOf(int block) => degrees[block];

    /// <summary>Valid until the next call of this or of <see cref="Remove"/>.</summary>
    public ReadOnlySpan<int> NeighborsOf(int block)
    {
        neighbors.Clear();
        Span<(int Neighbor, int Next)> all = CollectionsMarshal.AsSpan(links);
        for (ref int link = ref firstLinks[block]; link != None; Visits++)
        {
            if (Has(all[link].Neighbor))
            {
                neighbors.Add(all[link].Neighbor);
                link = ref all[link].Next;
            }
            else
            {
                link = all[link].Next;
            }
        }

        return CollectionsMarshal.AsSpan(neighbors);
    }

    /// <summary>Returns the neighbors that it had.</summary>
    public ReadOnlySpan<int> Remove(int block)
    {
        ReadOnlySpan<int> former = NeighborsOf(block);
        degrees[block] = None;
        foreach (int neighbor in former)
        {
            degrees[neighbor]--;
        }

        return former;
    }

    public void JoinAll(ReadOnlySpan<int> blocks)
    {
        for (int first = 1; first < blocks.Length; first++)
        {
            foreach (int second in blocks[..first])
            {
                Join(Math.Min(blocks[first], second), Math.Max(blocks[first], second));
            }
        }
    }

    private void Join(int lower, int higher)
    {
        Visits++;
        if (TryInsert(((ulong)higher << 32) | (uint)lower))
        {
            Link(lower, higher);
            Link(higher, lower);
            if (links.Count > 1 << slotBits)
            {
                Rehash();
            }
        }
    }

    private void Link(int from, int to)
    {
        links.Add((to, firstLinks[from]));
        firstLinks[from] = links.Count - 1;
        degrees[from]++;
    }

    private bool TryInsert(ulong pair)
    {
        const ulong Scatter = 0x9E3779B97F4A7C15;
        int slot = (int)((pair * Scatter) >> (64 - slotBits));
        while (pairs[slot] != 0 && pairs[slot] != pair)
        {
            slot = (slot + 1) & ((1 << slotBits) - 1);
        }

        bool isNew = pairs[slot] == 0;
        pairs[slot] = pair;
        return isNew;
    }

    private void Rehash()
    {
        Span<ulong> old = Scratch.Reserve(ref oldPairs, 1 << slotBits);
        pairs.AsSpan(0, old.Length).CopyTo(old);
        Scratch.Fill(ref pairs, 1 << ++slotBits, 0UL);
        foreach (ulong pair in old)
        {
            if (pair != 0)
            {
                TryInsert(pair);
            }
        }
    }
}
