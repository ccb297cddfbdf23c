using System.Buffers;
using System.Globalization;
using SpColor.Formats.Lists;

namespace SpColor.CommandLine;

/// <summary>Keeps users' text as text in a CSV file.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\t\"\r\n");

    /// <summary>With a leading apostrophe if a spreadsheet would run it as a formula. Signed numbers stay as they are.</summary>
    public static string Disarm(string cell)
    {
        bool isNumber =
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number);
        return FormulaGuard.IsNeededBy(cell) && !isNumber ? $"'{cell}" : cell;
    }

    /// <summary>Disarmed, and quoted if it holds anything that some spreadsheet splits or trims at, or starts
    /// as a comment or a bracket would for our own readers.</summary>
    public static string Field(string cell)
    {
        string disarmed = Disarm(cell);
        bool needsQuotes =
            disarmed.AsSpan().ContainsAny(Special)
            || disarmed is "" or [' ' or '#' or '%' or '(' or '{', ..] or [.., ' '];
        return needsQuotes ? $"\"{disarmed.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : disarmed;
    }
}
