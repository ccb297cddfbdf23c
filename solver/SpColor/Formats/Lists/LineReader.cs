using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace SpColor.Formats.Lists;

/// <summary>Whole lines as text, in memory that follows the longest. LF, CR LF and CR all end one.</summary>
internal sealed class LineReader(Stream input, CancellationToken cancellation)
{
    private byte[] buffer = new byte[1 << 16];
    private char[] text = new char[256];
    private int start;
    private int end;
    private int textLength;
    private bool inputEnded;

    /// <summary>The current line without its end. The caller may overwrite it.</summary>
    public Span<char> Current => text.AsSpan(0, textLength);

    public long Number { get; private set; }

    /// <summary>Whether the current line was no valid UTF-8, and was read as Latin-1.</summary>
    public bool IsLatin1 { get; private set; }

    public bool Next()
    {
        // CR CR LF, from a twice converted file, is one line end, so two more bytes must be in sight.
        const int LongestLineEnd = 3;
        int length = LengthOfLine();
        while (!inputEnded && end - start < length + LongestLineEnd)
        {
            Refill();
            length = LengthOfLine();
        }

        if (start == end)
        {
            return false;
        }

        Decode(buffer.AsSpan(start, length));
        ReadOnlySpan<byte> rest = buffer.AsSpan((start + length)..end);
        start +=
            length
            + rest switch
            {
                [] => 0,
                [(byte)'\r', (byte)'\r', (byte)'\n', ..] => 3,
                [(byte)'\r', (byte)'\n', ..] => 2,
                _ => 1,
            };
        Number++;
        return true;
    }

    private int LengthOfLine()
    {
        int found = buffer.AsSpan(start..end).IndexOfAny((byte)'\n', (byte)'\r');
        return found < 0 ? end - start : found;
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
        if (end - start > LongestLine)
        {
            throw new InvalidDataException($"a line is over the limit of {LongestLine} bytes");
        }

        byte[] target = end - start > buffer.Length / 2 ? new byte[2 * buffer.Length] : buffer;
        buffer.AsSpan(start..end).CopyTo(target);
        (buffer, start, end) = (target, 0, end - start);
        end += input.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        inputEnded = end < buffer.Length;
    }
}
