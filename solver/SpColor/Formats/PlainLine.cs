using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using SpColor.Problems;

namespace SpColor.Formats;

/// <summary>
/// A short cut for the usual line of a DIMACS file, such as "1 -2 3 0". Any other goes token by token.
/// </summary>
internal static class PlainLine
{
    /// <summary>How many bytes must follow the end of the data, of which the first is zero.</summary>
    public const int Slack = sizeof(ulong) + 1;

    private const ulong EachByte = 0x0101010101010101;

    /// <summary>Returns the line's length with its line feed, or 0 if it is not plain.</summary>
    /// <param name="text">From the start of the line.</param>
    /// <param name="variableCount">The largest variable that it may name.</param>
    /// <param name="literals">Receives the literals, which have at most seven digits.</param>
    /// <param name="count">How many there are.</param>
    public static int Parse(ReadOnlySpan<byte> text, int variableCount, Span<Literal> literals, out int count)
    {
        int at = 0;
        for (count = 0; count < literals.Length; count++)
        {
            int sign = text[at] == '-' ? 1 : 0;
            at += sign;
            (int value, int digits) = LeadingNumber(BinaryPrimitives.ReadUInt64LittleEndian(text[at..]));
            at += digits + 1;
            if (digits is 0 or 8 || value > variableCount)
            {
                return 0;
            }

            if (value == 0)
            {
                return text[at - 1] == '\n' && count > 0 && sign == 0 ? at : 0;
            }

            if (text[at - 1] != ' ')
            {
                return 0;
            }

            literals[count] = new Literal((2 * (value - 1)) + sign);
        }

        return 0;
    }

    /// <summary>Reads the digits that eight bytes start with, all at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Value, int Digits) LeadingNumber(ulong bytes)
    {
        ulong values = bytes ^ ('0' * EachByte);
        ulong aboveNine = ((values + (118 * EachByte)) | values) & (128 * EachByte);
        int digits = BitOperations.TrailingZeroCount(aboveNine) >> 3;

        // The shift pads the number with leading zeros. Then neighbors are joined to two, four and eight digits.
        values <<= 64 - (8 * digits);
        values = ((values * 10) + (values >> 8)) & 0x00FF00FF00FF00FF;
        values = ((values * 100) + (values >> 16)) & 0x0000FFFF0000FFFF;
        return ((int)((values * 10_000) + (values >> 32)), digits);
    }
}
