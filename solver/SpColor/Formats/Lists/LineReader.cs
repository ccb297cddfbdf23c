using System.Buffers;
using System.Text;
using System.Text.Unicode;
using SpColor.Formats.Streams;

namespace SpColor.Formats.Lists;

/// <summary>Whole lines as text, in memory that follows the longest. LF, CR LF and CR all end one.</summary>
internal sealed class LineReader(Stream input, CancellationToken cancellation)
{
    private readonly ByteWindow window = new(input);
    private char[] text = new char[256];
    private int textLength;
    private long linesRead;
    private string lineEnd = "";

    /// <summary>The current line without its end. The caller may overwrite it.</summary>
    public Span<char> Current => text.AsSpan(0, textLength);

    public long Number { get; private set; }

    /// <summary>The bytes up to the end of the current line.</summary>
    public long Position { get; private set; }

    /// <summary>Whether the current line was no valid UTF-8, and was read as Latin-1.</summary>
    public bool IsLatin1 { get; private set; }

    public bool Next()
    {
        // CR CR LF, from a twice converted file, is one line end, so two more bytes must be in sight.
        const int LongestLineEnd = 3;
        int length = LengthOfLine();
        while (!window.InputEnded && window.Unread.Length < length + LongestLineEnd)
        {
            Refill();
            length = LengthOfLine();
        }

        if (window.Unread.IsEmpty)
        {
            return false;
        }

        Decode(window.Unread[..length]);
        ReadOnlySpan<byte> rest = window.Unread[length..];
        lineEnd = rest switch
        {
            [] => "",
            [(byte)'\r', (byte)'\r', (byte)'\n', ..] => "\r\r\n",
            [(byte)'\r', (byte)'\n', ..] => "\r\n",
            [(byte)'\r', ..] => "\r",
            _ => "\n",
        };
        window.Consume(length + lineEnd.Length);
        Position += length + lineEnd.Length;
        Number = ++linesRead;
        return true;
    }

    /// <summary>Joins the following lines to the current one, with their breaks, until one ends the record. Its number stays.</summary>
    public void Extend(Func<string, bool> isLast)
    {
        long first = Number;
        var record = new StringBuilder().Append(Current);
        bool hasEnded = false;
        for (string lineBreak = lineEnd; !hasEnded && Next(); lineBreak = lineEnd)
        {
            record.Append(lineBreak).Append(Current);
            hasEnded = isLast(Current.ToString());
        }

        text = record.ToString().ToCharArray();
        textLength = text.Length;
        Number = first;
    }

    private int LengthOfLine()
    {
        int found = window.Unread.IndexOfAny((byte)'\n', (byte)'\r');
        return found < 0 ? window.Unread.Length : found;
    }

    private void Decode(ReadOnlySpan<byte> line)
    {
        if (text.Length < line.Length)
        {
            text = new char[2 * line.Length];
        }

        IsLatin1 =
            Utf8.ToUtf16(line, text, out _, out textLength, replaceInvalidSequences: false) != OperationStatus.Done;
        if (IsLatin1)
        {
            textLength = Encoding.Latin1.GetChars(line, text);
        }
    }

    private void Refill()
    {
        const int LongestLine = 1 << 29;
        cancellation.ThrowIfCancellationRequested();
        if (window.Unread.Length > LongestLine)
        {
            throw new InvalidDataException($"a line is over the limit of {LongestLine} bytes");
        }

        window.Refill();
    }
}
