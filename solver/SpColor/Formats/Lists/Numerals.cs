using System.Globalization;

namespace SpColor.Formats.Lists;

/// <summary>Numbers as they stand in the cells of an edge list.</summary>
internal static class Numerals
{
    /// <summary>A number that is written as digits, perhaps with a sign; otherwise null.</summary>
    public static long? Integer(ReadOnlySpan<char> text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value) ? value : null;

    /// <summary>A whole number, also if it is written as 7.0 or 7e0; otherwise null.</summary>
    public static long? Whole(ReadOnlySpan<char> text)
    {
        if (Integer(text) is { } integer)
        {
            return integer;
        }

        // In much of the world, 1.000 is a thousand.
        bool isWhole =
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && decimal.IsInteger(value);
        return isWhole && Math.Abs(value) <= long.MaxValue && !text.EndsWith(".000") ? (long)value : null;
    }

    /// <summary>Any finite number; otherwise null.</summary>
    public static double? Real(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    public static bool IsReal(ReadOnlySpan<char> text) => Real(text) is not null;
}
