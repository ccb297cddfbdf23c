namespace SpColor.Formats.Lists;

/// <summary>What parts two cells, from the weakest to the strongest.</summary>
internal enum Separator
{
    None,
    NoBreakSpace,
    Space,
    Comma,
    Tab,
    Semicolon,
}

/// <summary>A cell that is not empty, as a range of its line.</summary>
/// <param name="Start">Where its text begins.</param>
/// <param name="Length">Of its text, without quotes.</param>
/// <param name="Column">From 0. Empty cells count.</param>
/// <param name="IsQuoted">Whether it stood in quotes, and so is neither a comment nor a keyword.</param>
/// <param name="Gap">The strongest separator between it and the cell before.</param>
/// <param name="IsTight">Whether that gap is one character, as within a number such as 1,200.</param>
internal readonly record struct Cell(int Start, int Length, int Column, bool IsQuoted, Separator Gap, bool IsTight);
