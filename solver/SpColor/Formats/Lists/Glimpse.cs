using System.Text;
using SpColor.Formats.Streams;

namespace SpColor.Formats.Lists;

/// <summary>The first lines of a text, seen without consuming them, from which its format is told.</summary>
internal sealed class Glimpse
{
    private readonly byte[] bytes;

    public Glimpse(LookaheadStream text)
    {
        ReadOnlySpan<byte> start = text.Peek(LookaheadStream.Capacity);
        IsWhole = start.Length < LookaheadStream.Capacity;
        int lastLineEnd = start.LastIndexOfAny((byte)'\n', (byte)'\r');
        bytes = (IsWhole || lastLineEnd < 0 ? start : start[..lastLineEnd]).ToArray();
        Text = Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF');
    }

    /// <summary>Whether it holds all of the input.</summary>
    public bool IsWhole { get; }

    public string Text { get; }

    /// <summary>The lines with content, split at every separator.</summary>
    public IReadOnlyList<Line> Lines => field ??= [.. Split(Separator.None)];

    /// <summary>
    /// What parts the names in a list of names: the first of tab, semicolon and comma that splits most lines.
    /// </summary>
    public Separator Delimiter
    {
        get
        {
            Separator[] candidates = [Separator.Tab, Separator.Semicolon, Separator.Comma];
            return candidates.FirstOrDefault(SplitsMostLines, Separator.Space);
        }
    }

    /// <summary>The same bytes, for a reader to try.</summary>
    public Stream Open() => new MemoryStream(bytes, writable: false);

    public IEnumerable<Line> Split(Separator delimiter)
    {
        var row = new Row(new LineReader(Open(), CancellationToken.None), delimiter);
        while (row.Next())
        {
            var cells = new string[row.Count];
            bool isDelimited = false;
            for (int index = 0; index < cells.Length; index++)
            {
                cells[index] = row.TextOf(index).ToString();
                isDelimited |= row[index].Gap is Separator.Comma or Separator.Semicolon || row[index].IsQuoted;
            }

            yield return new Line(row.Lines.Number, cells, row.HasAttributes, isDelimited);
        }
    }

    private bool SplitsMostLines(Separator delimiter)
    {
        // A comma inside networkx's attributes, or inside a name in brackets, splits nothing.
        List<Line> lines = [.. Split(delimiter)];
        int split = lines.Count(line =>
            line.Cells.Length > 1 && !line.Cells[0].Contains(" {", StringComparison.Ordinal)
        );
        return 2 * split > lines.Count
            || (
                split > 0
                && lines.TrueForAll(line =>
                    line.Cells.Length > 1 || !line.Cells[0].Contains(' ', StringComparison.Ordinal)
                )
            );
    }

    /// <param name="Number">From 1.</param>
    /// <param name="Cells">Those that are not empty.</param>
    /// <param name="HasAttributes">Whether networkx's <c>{…}</c> follows them.</param>
    /// <param name="IsDelimited">Whether it has commas, semicolons or quotes, as no format with a header does.</param>
    internal sealed record Line(long Number, string[] Cells, bool HasAttributes, bool IsDelimited)
    {
        /// <summary>Whether DIMACS and hMETIS would take it for a comment.</summary>
        public bool StartsWithC => Cells[0][0] is 'c' or 'C';

        public bool IsIntegers => Array.TrueForAll(Cells, cell => Numerals.Integer(cell) is not null);

        /// <summary>The cell as a whole number, or null if it is none or is not there.</summary>
        public long? this[int index] => index < Cells.Length ? Numerals.Whole(Cells[index]) : null;
    }
}
