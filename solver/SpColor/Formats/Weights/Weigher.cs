using System.Runtime.InteropServices;
using SpColor.Formats.Lists;

namespace SpColor.Formats.Weights;

/// <summary>Turns a file's weights into integers, all with the decimal point moved by as many places.</summary>
internal sealed class Weigher(Draft draft)
{
    /// <summary>As many as a printed cost can have.</summary>
    private const int MostDecimals = 28;

    /// <summary>A power of ten that is larger than any weight's digits.</summary>
    private const int LargestPower = 20;

    // For each constraint, the decimals of its digits. It ends with the last constraint that has any.
    private readonly List<short> decimalsOf = [];
    private long sumRoundedUp;

    // The most that the digits dropped in parsing add up to, in the file's own units.
    private double dropped;

    /// <summary>One less than a power of two.</summary>
    public long LargestSum { get; set; } = long.MaxValue;

    private int Bits => (int)long.PopCount(LargestSum);

    public Weight Parse(ReadOnlySpan<char> text)
    {
        if (Weight.Parse(text) is { } weight)
        {
            return weight;
        }

        string expected = Numerals.IsReal(text) ? "a weight that fits 63 bits" : "a number such as 1.5 as the weight";
        throw draft.Error($"expected {expected}, found {Draft.Quote(text)}");
    }

    /// <summary>Returns the digits of the next constraint's weight, which stand for it until <see cref="Scale"/>.</summary>
    public long Take(Weight weight, long line)
    {
        long digits = Math.Abs(weight.Digits);
        long roundedUp = weight.Decimals == 0 ? digits : (long)(((ulong)digits - 1) / PowerOfTen(weight.Decimals)) + 1;
        if (roundedUp > LargestSum - sumRoundedUp)
        {
            throw draft.Error($"the weights up to here add up to more than 2^{Bits} - 1", line);
        }

        sumRoundedUp += roundedUp;
        dropped += weight.MostDropped;
        if (weight.Decimals > 0)
        {
            decimalsOf.AddRange(Enumerable.Repeat<short>(0, draft.Builder.ConstraintCount - decimalsOf.Count));
            decimalsOf.Add(weight.Decimals);
        }

        return digits;
    }

    /// <summary>
    /// Gives all weights as many decimals as their sum has room for, and rounds those that have more. Returns that
    /// number, and the sum of what the rounding moved them by.
    /// </summary>
    public (int Decimals, double Rounding) Scale()
    {
        int decimals = Math.Min(MostDecimals, (int)decimalsOf.DefaultIfEmpty().Max());
        Span<long> weights = decimals > 0 ? draft.Builder.EditWeights() : [];
        decimalsOf.AddRange(Enumerable.Repeat<short>(0, weights.Length - decimalsOf.Count));
        decimals = DecimalsThatFit(weights, decimals);
        double rounding = dropped * Math.Pow(10, decimals);
        for (int at = 0; at < weights.Length; at++)
        {
            if (weights[at] != Instance.Hard)
            {
                (UInt128 units, double error) = Shift(weights[at], decimals - decimalsOf[at]);
                weights[at] = (long)units;
                rounding += error;
            }
        }

        if (rounding > 0)
        {
            draft.Note(
                $"the weights have too many digits, and are rounded by {rounding / Math.Pow(10, decimals):G2} in all; the printed costs are those of the rounded weights"
            );
        }

        return (decimals, rounding);
    }

    private static UInt128 PowerOfTen(int exponent)
    {
        UInt128 power = 1;
        for (int step = 0; step < Math.Min(exponent, LargestPower); step++)
        {
            power *= 10;
        }

        return power;
    }

    /// <summary>No weight is rounded to 0, so that a cost of 0 stays one. A result beyond 63 bits is only known to be so.</summary>
    private static (UInt128 Units, double Error) Shift(long digits, int places)
    {
        UInt128 power = PowerOfTen(Math.Abs(places));
        if (places >= 0)
        {
            return (UInt128.Min(power, ulong.MaxValue) * (ulong)digits, 0);
        }

        (UInt128 units, UInt128 rest) = UInt128.DivRem((ulong)digits, power);
        bool roundsUp = units == 0 || 2 * rest >= power;
        return roundsUp ? (units + 1, (double)(power - rest) / (double)power) : (units, (double)rest / (double)power);
    }

    /// <summary>No decimals always fit, since <see cref="Take"/> has checked that sum.</summary>
    private int DecimalsThatFit(ReadOnlySpan<long> weights, int decimals)
    {
        ReadOnlySpan<short> own = CollectionsMarshal.AsSpan(decimalsOf);
        for (; decimals > 0; decimals--)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            UInt128 sum = 0;
            for (int at = 0; at < weights.Length && sum <= (ulong)LargestSum; at++)
            {
                sum += weights[at] == Instance.Hard ? 0 : Shift(weights[at], decimals - own[at]).Units;
            }

            if (sum <= (ulong)LargestSum)
            {
                break;
            }
        }

        return decimals;
    }
}
