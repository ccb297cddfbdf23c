namespace SpColor.Basics;

/// <summary>Arrays that are used over and over, and grow only when a use needs more than any before.</summary>
internal static class Scratch
{
    /// <summary>The contents are undefined.</summary>
    public static Span<T> Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            // The first use is often the only one, so only later ones get room to spare.
            array = GC.AllocateUninitializedArray<T>(array.Length == 0 ? length : length + (length / 4));
        }

        return array.AsSpan(0, length);
    }

    public static void Fill<T>(ref T[] array, int length, T value) => Reserve(ref array, length).Fill(value);
}
