using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Planes;

/// <summary>
/// An assignment that keeps the sides' counts of true literals as bit planes: one bit a side for each binary digit. A
/// flip is then one vector pass over all sides, which beats following occurrences if the variables are few.
/// </summary>
internal sealed unsafe class CountPlanes
{
    /// <summary>The counts have four digits.</summary>
    public const int MostLiterals = 15;

    private const int SidesPerWord = 32;
    private const int WordsPerVector = 8;

    private readonly SidePlanes sides;
    private readonly int vectors;
    private readonly bool needsEights;
    private readonly PinnedBuffer<Digits> counts;

    // The sides with exactly one true literal.
    private readonly PinnedBuffer<Vector256<uint>> critical;

    // One bit for each word of sides, set if the word has a violated one.
    private readonly PinnedBuffer<ulong> violatedWords;

    // For each variable, the plane of its true literal.
    private readonly Vector256<uint>*[] truePlanes;
    private readonly bool[] values;

    /// <summary>No constraint may repeat a variable.</summary>
    public CountPlanes(SidePlanes sides, ReadOnlySpan<bool> start)
    {
        this.sides = sides;
        vectors = sides.Vectors;
        needsEights = sides.Instance.MaxSize >= 8;
        counts = new PinnedBuffer<Digits>(vectors);
        critical = new PinnedBuffer<Vector256<uint>>(vectors);
        violatedWords = new PinnedBuffer<ulong>(((vectors * WordsPerVector) + 63) / 64);
        values = [.. start];
        truePlanes = new Vector256<uint>*[values.Length];

        // Unused bits count 2 for ever, so they are neither violated nor critical.
        for (int vector = 0; vector < vectors; vector++)
        {
            counts[vector].Twos = sides.Unused(vector);
        }

        for (int variable = 0; variable < values.Length; variable++)
        {
            truePlanes[variable] = sides.Of(Literal.Of(variable, values[variable]));
            Count(truePlanes[variable], sides.Empty);
        }
    }

    public ReadOnlySpan<bool> Values => values;

    /// <summary>
    /// The words of 32 sides that have a violated one. It is at most the count of violated constraints.
    /// </summary>
    public int ViolatedWords { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(int variable)
    {
        Vector256<uint>* losing = truePlanes[variable];
        Vector256<uint>* gaining = sides.Of(Literal.Of(variable, values[variable] ^= true));
        truePlanes[variable] = gaining;
        Count(gaining, losing);
    }

    /// <summary>
    /// How many satisfied constraints a flip would violate, or rarely fewer: sides that are a multiple of 256 apart
    /// count as one. That spares a population count for each vector.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Breaks(int variable)
    {
        Vector256<uint>* held = truePlanes[variable];
        Vector256<uint>* alone = critical.Pointer;
        Vector256<uint> broken = default;
        for (Vector256<uint>* end = alone + vectors; alone < end; alone += 2, held += 2)
        {
            broken |= (held[0] & alone[0]) | (held[1] & alone[1]);
        }

        Vector128<ulong> lower = broken.GetLower().AsUInt64();
        Vector128<ulong> upper = broken.GetUpper().AsUInt64();
        return BitOperations.PopCount(lower[0])
            + BitOperations.PopCount(lower[1])
            + BitOperations.PopCount(upper[0])
            + BitOperations.PopCount(upper[1]);
    }

    public int CountViolated()
    {
        int violated = 0;
        for (int word = 0; word < vectors * WordsPerVector; word++)
        {
            violated += BitOperations.PopCount(ViolatedIn(word));
        }

        Debug.Assert(violated == sides.Instance.CountViolated(values));
        return violated;
    }

    /// <summary>
    /// The literals of a violated constraint, drawn nearly evenly by 64 random bits. There must be one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Literal> DrawViolated(ulong random)
    {
        var summary = new ReadOnlySpan<ulong>(violatedWords.Pointer, (int)violatedWords.Length);
        int word = Bits.Select(summary, Rng.Scale((uint)random, ViolatedWords));
        uint violated = ViolatedIn(word);
        int bit = Bits.Select(violated, Rng.Scale((uint)(random >> 32), BitOperations.PopCount(violated)));
        return sides.ConstraintOf((word * SidesPerWord) + bit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint ViolatedIn(int word)
    {
        uint* ones = (uint*)counts.At((uint)word / WordsPerVector, 1) + ((uint)word % WordsPerVector);
        return ~(ones[0] | ones[WordsPerVector] | ones[2 * WordsPerVector] | ones[3 * WordsPerVector]);
    }

    /// <summary>
    /// Adds 1 to the count of each side in <paramref name="gaining"/>, and takes 1 from those losing.
    /// </summary>
    private void Count(Vector256<uint>* gaining, Vector256<uint>* losing)
    {
        if (needsEights)
        {
            Count<On>(gaining, losing);
        }
        else
        {
            Count<Off>(gaining, losing);
        }
    }

    private void Count<TEights>(Vector256<uint>* gaining, Vector256<uint>* losing)
        where TEights : struct, ISwitch
    {
        Digits* count = counts.Pointer;
        Vector256<uint>* alone = critical.Pointer;
        byte* summary = (byte*)violatedWords.Pointer;
        int total = 0;
        for (Digits* end = count + vectors; count < end; count++)
        {
            // A digit passes the change on if it was 1 and counts up, or if it was 0 and counts down.
            Vector256<uint> down = *losing++;
            Vector256<uint> changesOnes = *gaining++ | down;
            Vector256<uint> ones = count->Ones,
                twos = count->Twos,
                fours = count->Fours;
            Vector256<uint> changesTwos = changesOnes & (ones ^ down);
            Vector256<uint> changesFours = changesTwos & (twos ^ down);
            Vector256<uint> several = (count->Twos = twos ^ changesTwos) | (count->Fours = fours ^ changesFours);
            if (TEights.IsOn)
            {
                several |= count->Eights ^= changesFours & (fours ^ down);
            }

            count->Ones = ones ^= changesOnes;
            *alone++ = ones & ~several;
            uint words =
                Vector256.Equals(ones | several, Vector256<uint>.AllBitsSet).ExtractMostSignificantBits() ^ 0xFF;
            *summary++ = (byte)words;
            total += BitOperations.PopCount(words);
        }

        ViolatedWords = total;
    }

    private struct Digits
    {
        public Vector256<uint> Ones;
        public Vector256<uint> Twos;
        public Vector256<uint> Fours;
        public Vector256<uint> Eights;
    }
}
