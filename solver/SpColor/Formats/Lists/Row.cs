namespace SpColor.Formats.Lists;

/// <summary>The cells of one line of an edge list after another. Comments and empty lines are passed over.</summary>
/// <param name="lines">Where it reads.</param>
/// <param name="delimiter">
/// The one separator between names, with <see cref="Separator.Space"/> for any white space. With
/// <see cref="Separator.None"/> every separator parts cells, as suits numbers.
/// </param>
internal sealed class Row(LineReader lines, Separator delimiter)
{
    private readonly List<Cell> cells = [];
    private bool isQuoteOpen;

    public LineReader Lines => lines;

    /// <summary>Whether a cell in quotes may be empty or span lines, as a name from a graph's file may.</summary>
    public bool TakesAnyName { get; init; }

    public int Count => cells.Count;

    /// <summary>
    /// Whether the cells are followed by the <c>{…}</c> in which networkx writes an edge's attributes.
    /// </summary>
    public bool HasAttributes { get; private set; }

    /// <summary>Whether a quote is not closed, or is closed in the middle of a cell.</summary>
    public bool HasStrayQuote { get; private set; }

    /// <summary>
    /// The first line that was skipped as a comment though it might be names such as <c>#a,#b</c>; 0 if none.
    /// </summary>
    public long DoubtfulComment { get; private set; }

    public Cell this[int index] => cells[index];

    /// <summary>A cell such as #N/A or #REF!, which looks like a comment but stands where a vertex should.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        text is "#N/A" or ['#', >= 'A' and <= 'Z', .., '!' or '?'];

    public ReadOnlySpan<char> TextOf(int index) => lines.Current.Slice(cells[index].Start, cells[index].Length);

    /// <summary>The index of the cell in a column, or null if that is empty.</summary>
    public int? CellIn(int column)
    {
        for (int index = 0; index < Count; index++)
        {
            if (cells[index].Column == column)
            {
                return index;
            }
        }

        return null;
    }

    /// <summary>Call it after the last line.</summary>
    public void WarnOfDoubtfulComment(Draft draft)
    {
        if (DoubtfulComment > 0)
        {
            draft.Warn(
                Doubt.Titles,
                "this line is skipped as a comment; if it starts with a name, quote that",
                DoubtfulComment
            );
        }
    }

    public bool Next()
    {
        while (lines.Next())
        {
            SplitRecord();

            // Spreadsheets may start with a "sep=;" line.
            bool isSetting = lines.Number == 1 && Count > 0 && TextOf(0).StartsWith("sep=");
            if (Count > 0 && !isSetting)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Splits the current line, and those that follow for as long as a name in quotes goes on.</summary>
    public void SplitRecord()
    {
        if (TakesAnyName && lines.Current.Contains('"') && EndsInQuotes(lines.Current))
        {
            lines.Extend(isLast: line => !EndsInQuotes($"\"{line}"));
        }

        Split(lines.Current);
    }

    /// <summary>Refuses a row of which a part would be lost.</summary>
    public void RequireWhole(Draft draft, string expected)
    {
        if (HasStrayQuote || HasAttributes)
        {
            throw draft.Error($"expected {expected}; put a name in quotes whole, and double any quote inside it");
        }
    }

    private bool EndsInQuotes(ReadOnlySpan<char> line)
    {
        Split(line.ToArray());
        return isQuoteOpen;
    }

    private static Separator SeparatorOf(char letter) =>
        letter switch
        {
            ';' => Separator.Semicolon,
            '\t' => Separator.Tab,
            ',' => Separator.Comma,

            // With the byte-order mark, and the end-of-file mark of DOS.
            ' ' or '\v' or '\f' or '\uFEFF' or '\u001A' => Separator.Space,
            '\u00A0' or '\u202F' or '\u2009' => Separator.NoBreakSpace,
            _ => Separator.None,
        };

    private static bool IsBlank(Separator separator) =>
        separator is Separator.Space or Separator.NoBreakSpace or Separator.Tab;

    /// <summary>
    /// Moves the text between the quotes to <paramref name="start"/>, with doubled quotes made single.
    /// </summary>
    private static (int Length, int End) Unquote(Span<char> line, int start)
    {
        int length = 0;
        for (int at = start + 1; at < line.Length; at++)
        {
            if (line[at] == '"' && line[(at + 1)..] is not ['"', ..])
            {
                return (length, at + 1);
            }

            at += line[at] == '"' ? 1 : 0;
            line[start + length] = line[at];
            length++;
        }

        return (length, line.Length + 1);
    }

    private bool Parts(Separator separator) =>
        delimiter switch
        {
            Separator.None => separator != Separator.None,
            Separator.Space => separator is Separator.Space or Separator.Tab,
            _ => separator == delimiter,
        };

    public void Split(Span<char> line)
    {
        cells.Clear();
        HasAttributes = false;
        HasStrayQuote = false;
        isQuoteOpen = false;
        int column = 0;
        int at = 0;
        while (true)
        {
            int gapStart = at;
            (Separator gap, int delimiters) = SkipGap(line, ref at);
            if (at >= line.Length)
            {
                return;
            }

            if (line[at] == '{' && Count >= 2)
            {
                HasAttributes = true;
                return;
            }

            // White space alone starts one new column, however much of it there is.
            column += Count == 0 ? delimiters : Math.Max(1, delimiters);
            bool isQuoted = line[at] == '"';
            (int length, int end) = isQuoted ? Unquote(line, at) : Measure(line, at);
            if (!isQuoted && StartsComment(line.Slice(at, length), hasMore: end < line.Length))
            {
                return;
            }

            if (isQuoted)
            {
                int next = end < line.Length ? NextSeparator(line, end) : end;
                isQuoteOpen = end > line.Length;
                HasStrayQuote |= isQuoteOpen || !line[end..next].IsWhiteSpace();
                end = next;
            }

            if (length > 0 || (isQuoted && TakesAnyName))
            {
                cells.Add(
                    new Cell(
                        at,
                        length,
                        column,
                        isQuoted,
                        Count == 0 ? Separator.None : gap,
                        IsTight: at - gapStart == 1
                    )
                );
            }

            at = end;
        }
    }

    /// <summary>
    /// Returns the strongest separator passed, and how many of them start a column even if it is empty.
    /// </summary>
    private (Separator Gap, int Delimiters) SkipGap(ReadOnlySpan<char> line, ref int at)
    {
        Separator gap = Separator.None;
        int delimiters = 0;
        for (; at < line.Length; at++)
        {
            Separator separator = SeparatorOf(line[at]);
            if (!Parts(separator) && !IsBlank(separator))
            {
                break;
            }

            gap = separator > gap ? separator : gap;
            delimiters += separator >= Separator.Comma && delimiter != Separator.Space && Parts(separator) ? 1 : 0;
        }

        return (gap, delimiters);
    }

    private int NextSeparator(ReadOnlySpan<char> line, int at)
    {
        while (at < line.Length && !Parts(SeparatorOf(line[at])))
        {
            at++;
        }

        return at;
    }

    /// <summary>
    /// A cell without quotes runs to the next separator. One in brackets, such as networkx's (0, 1), is whole.
    /// </summary>
    private (int Length, int End) Measure(ReadOnlySpan<char> line, int start)
    {
        int end = start;
        for (int depth = 0; end < line.Length && (depth > 0 || !Parts(SeparatorOf(line[end]))); end++)
        {
            depth += line[end] == '(' && line[start] == '(' && delimiter != Separator.Tab ? 1 : 0;
            depth -= line[end] == ')' && depth > 0 ? 1 : 0;
        }

        int length = end - start;
        while (IsBlank(SeparatorOf(line[start + length - 1])))
        {
            length--;
        }

        return (length, start + length);
    }

    private bool StartsComment(ReadOnlySpan<char> text, bool hasMore)
    {
        if (text[0] is not ('#' or '%') || IsSpreadsheetError(text))
        {
            return false;
        }

        if (delimiter == Separator.None)
        {
            return true;
        }

        // Among names, a mark starts a comment only at the start of a line, or where it stands alone between spaces.
        if (Count == 0 && DoubtfulComment == 0 && hasMore && text is [_, not (' ' or '#' or '%'), ..])
        {
            DoubtfulComment = lines.Number;
        }

        return Count == 0 || (text.Length == 1 && delimiter == Separator.Space);
    }
}
