using System.Numerics;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Simplification;

/// <summary>
/// Collects sorted constraints without duplicates. A clause and its mirror image become one NAE
/// constraint, since as two clauses they form the shortest loops, which survey propagation assumes away.
/// </summary>
internal sealed class ConstraintSet(int maxConstraints, int maxLiterals)
{
    private readonly Literal[] literals = GC.AllocateUninitializedArray<Literal>(maxLiterals);
    private readonly int[] starts = new int[maxConstraints + 1];
    private readonly ConstraintKind[] kinds = new ConstraintKind[maxConstraints];

    // Open addressing. An entry is a constraint's index plus 1, under the hash's spare bits as a quick filter.
    private readonly uint[] table = new uint[maxConstraints + (maxConstraints / 2) + 1];
    private readonly uint indexMask = BitOperations.RoundUpToPowerOf2((uint)maxConstraints + 1) - 1;

    public int Count { get; private set; }

    public int LiteralCount => starts[Count];

    /// <summary>Whether a unit clause or a two-vertex edge is present.</summary>
    public bool HasEqualities { get; private set; }

    public void Add(ReadOnlySpan<Literal> sorted, ConstraintKind kind)
    {
        ulong hash = HashUpToMirror(sorted);
        uint filter = (uint)(hash >> 32) & ~indexMask;
        int place = Rng.Scale((uint)hash, table.Length);
        while (table[place] != 0)
        {
            uint entry = table[place];
            int index = (int)(entry & indexMask) - 1;
            if ((entry & ~indexMask) == filter && TryMerge(index, sorted, kind))
            {
                return;
            }

            place = place + 1 == table.Length ? 0 : place + 1;
        }

        sorted.CopyTo(literals.AsSpan(LiteralCount));
        starts[Count + 1] = LiteralCount + sorted.Length;
        SetKind(Count++, kind, sorted.Length);
        table[place] = filter | (uint)Count;
    }

    public Instance ToInstance(int variableCount) =>
        new(variableCount, literals[..LiteralCount], starts[..(Count + 1)], kinds[..Count]);

    private static ulong HashUpToMirror(ReadOnlySpan<Literal> sorted)
    {
        ulong hash = 0;
        foreach (Literal literal in sorted)
        {
            hash = Rng.Mix(hash + 1 + (uint)(literal ^ sorted[0].IsNegative).Code);
        }

        return hash;
    }

    private bool TryMerge(int index, ReadOnlySpan<Literal> sorted, ConstraintKind kind)
    {
        Span<Literal> stored = literals.AsSpan(starts[index]..starts[index + 1]);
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
