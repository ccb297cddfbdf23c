using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpColor.Coloring.Sets;

/// <summary>Sets of vertices as rows of bits. The two sets of an operation have the same length.</summary>
internal static class BitSets
{
    public static int WordsFor(int size) => (size + 63) / 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(this ReadOnlySpan<ulong> set, int member) => (set[member >> 6] & (1UL << member)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Include(this Span<ulong> set, int member) => set[member >> 6] |= 1UL << member;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Exclude(this Span<ulong> set, int member) => set[member >> 6] &= ~(1UL << member);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Intersect(this Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        Span<Vector<ulong>> blocks = MemoryMarshal.Cast<ulong, Vector<ulong>>(set);
        ReadOnlySpan<Vector<ulong>> otherBlocks = MemoryMarshal.Cast<ulong, Vector<ulong>>(other)[..blocks.Length];
        for (int block = 0; block < blocks.Length; block++)
        {
            blocks[block] &= otherBlocks[block];
        }

        for (int word = blocks.Length * Vector<ulong>.Count; word < set.Length; word++)
        {
            set[word] &= other[word];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(this Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < set.Length; word++)
        {
            set[word] &= ~other[word];
        }
    }

    public static void Unite(this Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < set.Length; word++)
        {
            set[word] |= other[word];
        }
    }

    public static int CountCommon(this ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other)
    {
        int count = 0;
        for (int word = 0; word < set.Length; word++)
        {
            count += BitOperations.PopCount(set[word] & other[word]);
        }

        return count;
    }

    /// <summary>The lowest member that is at least <paramref name="from"/>, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(this ReadOnlySpan<ulong> set, int from)
    {
        ulong mask = ulong.MaxValue << from;
        for (int word = from >> 6; word < set.Length; word++, mask = ulong.MaxValue)
        {
            if ((set[word] & mask) != 0)
            {
                return (64 * word) + BitOperations.TrailingZeroCount(set[word] & mask);
            }
        }

        return -1;
    }
}
