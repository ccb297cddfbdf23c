using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace SpColor.Basics;

internal static class Bits
{
    /// <summary>The position of the set bit that has <paramref name="rank"/> set bits below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Select(ulong word, int rank)
    {
        if (Bmi2.X64.IsSupported)
        {
            return BitOperations.TrailingZeroCount(Bmi2.X64.ParallelBitDeposit(1UL << rank, word));
        }

        for (; rank > 0; rank--)
        {
            word &= word - 1;
        }

        return BitOperations.TrailingZeroCount(word);
    }

    /// <summary>The same over several words, without a branch that depends on them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Select(ReadOnlySpan<ulong> words, int rank)
    {
        int skippedWords = 0;
        int skippedBits = 0;
        int bitsSoFar = 0;
        foreach (ulong word in words)
        {
            int bits = BitOperations.PopCount(word);
            bitsSoFar += bits;

            // All ones while the bit is in a later word.
            int isSkipped = (bitsSoFar - rank - 1) >> 31;
            skippedWords -= isSkipped;
            skippedBits += bits & isSkipped;
        }

        return (64 * skippedWords) + Select(words[skippedWords], rank - skippedBits);
    }
}
