namespace SpColor.Formats.Lists;

/// <summary>The apostrophe that keeps a spreadsheet from running a cell. The programs write it, and the readers take it off.</summary>
internal static class FormulaGuard
{
    /// <summary>Also true of a cell that looks guarded already, so that no two cells are written alike.</summary>
    public static bool IsNeededBy(ReadOnlySpan<char> cell) =>
        cell.TrimStart('\'').TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    public static bool IsOn(ReadOnlySpan<char> cell) => cell is ['\'', ..] && IsNeededBy(cell);
}
