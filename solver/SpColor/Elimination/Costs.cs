using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpColor.Elimination;

/// <summary>Exact sums of costs. The soft weights add up to less than 2⁶³, so only a hard constraint makes a sum overflow.</summary>
internal static class Costs
{
    public const ulong Infinite = ulong.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Sum(ulong first, ulong second)
    {
        ulong sum = first + second;
        return sum | (ulong)-(long)Unsafe.BitCast<bool, byte>(sum < first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> costs, ulong term)
    {
        Span<Vector<ulong>> vectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(costs);
        foreach (ref Vector<ulong> vector in vectors)
        {
            vector = Vector.AddSaturate(vector, new Vector<ulong>(term));
        }

        for (int at = vectors.Length * Vector<ulong>.Count; at < costs.Length; at++)
        {
            costs[at] = Sum(costs[at], term);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> costs, ReadOnlySpan<ulong> terms)
    {
        Span<Vector<ulong>> vectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(costs);
        ReadOnlySpan<Vector<ulong>> added = MemoryMarshal.Cast<ulong, Vector<ulong>>(terms);
        for (int at = 0; at < vectors.Length; at++)
        {
            vectors[at] = Vector.AddSaturate(vectors[at], added[at]);
        }

        for (int at = vectors.Length * Vector<ulong>.Count; at < costs.Length; at++)
        {
            costs[at] = Sum(costs[at], terms[at]);
        }
    }

    /// <summary>Where a rival is lower, it takes the cost's place, and its choice is noted.</summary>
    public static void KeepLower(Span<ulong> costs, Span<byte> choices, ReadOnlySpan<ulong> rivals, int choice)
    {
        // By masks, since a branch would be a coin toss.
        for (int at = 0; at < costs.Length; at++)
        {
            long isLower = -Unsafe.BitCast<bool, byte>(rivals[at] < costs[at]);
            costs[at] ^= (costs[at] ^ rivals[at]) & (ulong)isLower;
            choices[at] ^= (byte)((choices[at] ^ choice) & isLower);
        }
    }
}
