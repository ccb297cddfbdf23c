using System.Numerics;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Simplification;

/// <summary>
/// Collects sorted constraints without duplicates. A clause and its mirror image become one NAE
/// constraint, since as two clauses they form the shortest loops, which survey propagation assumes away.
/// </summary>
internal sealed unsafe class ConstraintSet(int maxConstraints, int maxLiterals)
{
    /// <summary>Constraints wait in a batch while the cache fetches their places in the table.</summary>
    private const int BatchSize = 32;

    private readonly PinnedBuffer<Literal> literals = PinnedBuffer<Literal>.Undefined(maxLiterals);
    private readonly PinnedBuffer<int> starts = new(maxConstraints + 1);
    private readonly PinnedBuffer<ConstraintKind> kinds = PinnedBuffer<ConstraintKind>.Undefined(maxConstraints);

    // Open addressing. An entry is a constraint's index plus 1, under the hash's spare bits as a quick filter.
    private readonly PinnedBuffer<uint> table = new(maxConstraints + (maxConstraints / 2L) + 1);
    private readonly uint indexMask = BitOperations.RoundUpToPowerOf2((uint)maxConstraints + 1) - 1;

    // Their literals follow those of the settled constraints.
    private readonly (ulong Hash, int Size, ConstraintKind Kind)[] batch = new (ulong, int, ConstraintKind)[BatchSize];
    private int batchCount;
    private int batchEnd;

    public int Count { get; private set; }

    public int LiteralCount => starts[Count];

    /// <summary>Whether a unit clause or a two-vertex edge is present.</summary>
    public bool HasEqualities { get; private set; }

    /// <summary>Call <see cref="Settle"/> after the last.</summary>
    public void Add(ReadOnlySpan<Literal> sorted, ConstraintKind kind)
    {
        ulong hash = HashUpToMirror(sorted);
        Cache.Prefetch(table.Pointer + PlaceOf(hash));
        sorted.CopyTo(literals.Span[batchEnd..]);
        batchEnd += sorted.Length;
        batch[batchCount++] = (hash, sorted.Length, kind);
        if (batchCount == BatchSize)
        {
            Settle();
        }
    }

    /// <summary>Merges or keeps each constraint that is still waiting.</summary>
    public void Settle()
    {
        Literal* waiting = literals.At(LiteralCount, batchEnd - LiteralCount);
        foreach ((ulong hash, int size, ConstraintKind kind) in batch.AsSpan(0, batchCount))
        {
            Insert(new ReadOnlySpan<Literal>(waiting, size), kind, hash);
            waiting += size;
        }

        (batchCount, batchEnd) = (0, LiteralCount);
    }

    public Instance ToInstance(int variableCount)
    {
        var builder = new InstanceBuilder(variableCount);
        builder.Reserve(LiteralCount, Count);
        for (int constraint = 0; constraint < Count; constraint++)
        {
            builder.Add(kinds[constraint], literals.Span[starts[constraint]..starts[constraint + 1]]);
        }

        return builder.Build();
    }

    private static ulong HashUpToMirror(ReadOnlySpan<Literal> sorted)
    {
        const ulong OddMultiplier = 0x9E3779B97F4A7C15;
        int mirror = sorted.IsEmpty ? 0 : sorted[0].Code & 1;
        ulong hash = 0;
        foreach (Literal literal in sorted)
        {
            hash = BitOperations.RotateLeft((hash + 1 + (uint)(literal.Code ^ mirror)) * OddMultiplier, 32);
        }

        return Rng.Mix(hash);
    }

    private int PlaceOf(ulong hash) => Rng.Scale((uint)hash, (int)table.Length);

    private void Insert(ReadOnlySpan<Literal> sorted, ConstraintKind kind, ulong hash)
    {
        uint filter = (uint)(hash >> 32) & ~indexMask;
        int place = PlaceOf(hash);
        for (uint entry; (entry = table[place]) != 0; place = place + 1 == table.Length ? 0 : place + 1)
        {
            if ((entry & ~indexMask) == filter && TryMerge((int)(entry & indexMask) - 1, sorted, kind))
            {
                return;
            }
        }

        sorted.CopyTo(new Span<Literal>(literals.At(LiteralCount, sorted.Length), sorted.Length));
        starts[Count + 1] = LiteralCount + sorted.Length;
        SetKind(Count++, kind, sorted.Length);
        table[place] = filter | (uint)Count;
    }

    private bool TryMerge(int index, ReadOnlySpan<Literal> sorted, ConstraintKind kind)
    {
        Span<Literal> stored = literals.Span[starts[index]..starts[index + 1]];
        if (stored.Length != sorted.Length)
        {
            return false;
        }

        bool isMirror = stored[0] != sorted[0];
        for (int at = 0; at < stored.Length; at++)
        {
            if (stored[at] != (sorted[at] ^ isMirror))
            {
                return false;
            }
        }

        if (isMirror || kind == ConstraintKind.NotAllEqual)
        {
            // Keep the form that starts unnegated, so that an encoded hypergraph comes out without signs.
            if (stored[0].IsNegative)
            {
                sorted.CopyTo(stored);
            }

            SetKind(index, ConstraintKind.NotAllEqual, stored.Length);
        }

        return true;
    }

    private void SetKind(int index, ConstraintKind kind, int size)
    {
        kinds[index] = kind;
        HasEqualities |= size <= (kind == ConstraintKind.NotAllEqual ? 2 : 1);
    }
}
