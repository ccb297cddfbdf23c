using System.Numerics;

namespace SpColor.Formats;

/// <summary>Turns a file's weights into integers, all with the decimal point moved by as many places.</summary>
internal sealed class Weigher(Draft draft)
{
    public int Decimals { get; private set; }

    /// <summary>Whether the file gave any constraint a weight that was taken.</summary>
    public bool HasWeighed { get; private set; }

    public Weight Parse(ReadOnlySpan<char> text) =>
        Weight.Parse(text)
        ?? throw draft.Error($"expected a weight that fits 63 bits and 28 decimal places, found {Draft.Quote(text)}");

    /// <summary>The size of the next constraint's weight. Those so far are scaled up if it has more decimals.</summary>
    public long Scale(Weight weight, long line)
    {
        HasWeighed = true;
        InstanceBuilder builder = draft.Builder;
        long size = Math.Abs(weight.Digits);
        if (weight.Decimals == Decimals && size <= long.MaxValue - builder.TotalWeight)
        {
            return size;
        }

        int decimals = Math.Max(Decimals, weight.Decimals);
        BigInteger factor = BigInteger.Pow(10, decimals - Decimals);
        BigInteger scaled = size * BigInteger.Pow(10, decimals - weight.Decimals);
        if ((builder.TotalWeight * factor) + scaled > long.MaxValue)
        {
            string cause =
                decimals == 0 ? "" : $" once they are made whole by {decimals} decimal places; round them to fewer";
            throw draft.Error($"the weights up to here add up to more than 2^63 - 1{cause}", line);
        }

        if (decimals > Decimals && builder.TotalWeight > 0)
        {
            builder.MultiplyWeights((long)factor);
        }

        Decimals = decimals;
        return (long)scaled;
    }
}
