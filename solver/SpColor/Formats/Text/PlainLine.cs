using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpColor.Problems;

namespace SpColor.Formats.Text;

/// <summary>
/// A short cut for the usual line of a DIMACS file, such as "1 -2 3 0". Any other goes token by token.
/// </summary>
internal static class PlainLine
{
    /// <summary>How many bytes must follow the end of the data, of which the first is zero.</summary>
    public const int Slack = WindowSize + 1;

    private const int WindowSize = 32;
    private const ulong EachByte = 0x0101010101010101;

    /// <summary>Returns the line's length with its line feed, or 0 if it is not plain.</summary>
    /// <param name="text">From the start of the line.</param>
    /// <param name="variableCount">The largest variable that it may name.</param>
    /// <param name="literals">Receives the literals, which have at most seven digits.</param>
    /// <param name="count">How many there are.</param>
    public static int Parse(ReadOnlySpan<byte> text, int variableCount, Span<Literal> literals, out int count)
    {
        // The ends of the numbers are found first, so that reading one need not wait for the one before it.
        count = 0;
        int at = 0;
        int window = 0;
        uint blanks = BlanksIn(text);
        for (int taken = 0; taken < literals.Length; taken++)
        {
            while (blanks == 0)
            {
                window += WindowSize;
                blanks = BlanksIn(text[window..]);
            }

            int end = window + BitOperations.TrailingZeroCount(blanks);
            blanks &= blanks - 1;
            if (text[end] != ' ')
            {
                count = taken;
                bool closes = taken > 0 && end == at + 1 && text[at] == '0' && text[end] == '\n';
                return closes ? end + 1 : 0;
            }

            int sign = text[at] == '-' ? 1 : 0;
            (int value, int digits) = LeadingNumber(BinaryPrimitives.ReadUInt64LittleEndian(text[(at + sign)..]));
            if (digits is 0 or 8 || at + sign + digits != end || value == 0 || value > variableCount)
            {
                return 0;
            }

            literals[taken] = new Literal((2 * (value - 1)) + sign);
            at = end + 1;
        }

        return 0;
    }

    /// <summary>A bit for each space or control character in the first window of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint BlanksIn(ReadOnlySpan<byte> text) =>
        Vector256.LessThanOrEqual(Vector256.Create(text), Vector256.Create((byte)' ')).ExtractMostSignificantBits();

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
