using System.Buffers.Binary;
using System.Numerics;

namespace SpColor.Formats.Streams;

/// <summary>
/// The start of a .lzma file: a byte of settings, the dictionary's size, and the data's size. It has no magic bytes.
/// </summary>
internal static class LzmaHeader
{
    public const int Length = 13;
    public const int PropertyBytes = 5;

    /// <summary>Whether all three fields have values that an encoder writes, which no text has.</summary>
    public static bool Fits(ReadOnlySpan<byte> start)
    {
        const int HighestSettings = 224;
        const long LargestSize = 1L << 38;
        if (start.Length < Length || start[0] > HighestSettings)
        {
            return false;
        }

        uint dictionary = BinaryPrimitives.ReadUInt32LittleEndian(start[1..]);
        bool isUsualDictionary =
            dictionary >= 4096 && dictionary >> BitOperations.TrailingZeroCount(dictionary) is 1 or 3;
        return isUsualDictionary && SizeIn(start) is >= -1 and < LargestSize;
    }

    /// <summary>The size of the decompressed data, or -1 if a mark ends it.</summary>
    public static long SizeIn(ReadOnlySpan<byte> header) =>
        BinaryPrimitives.ReadInt64LittleEndian(header[PropertyBytes..]);
}
