namespace SpColor.Formats.Streams;

/// <summary>The unread bytes of a stream that are in sight, in memory that follows the longest piece that is needed.</summary>
internal sealed class ByteWindow(Stream input)
{
    /// <summary>The buffer grows to this size as long as the stream fills it. Starting smaller spares a short input the pages.</summary>
    private const int UsualSize = 1 << 16;

    private byte[] buffer = new byte[1 << 9];
    private int start;
    private int end;

    public ReadOnlySpan<byte> Unread => buffer.AsSpan(start..end);

    /// <summary>Whether nothing follows <see cref="Unread"/>.</summary>
    public bool InputEnded { get; private set; }

    public void Consume(int count) => start += count;

    /// <summary>Keeps the unread bytes, and brings more into sight.</summary>
    public void Refill()
    {
        bool grows = end - start > buffer.Length / 2 || (end == buffer.Length && end < UsualSize);
        byte[] target = grows ? new byte[2 * buffer.Length] : buffer;
        Unread.CopyTo(target);
        (buffer, start, end) = (target, 0, end - start);
        end += input.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        InputEnded = end < buffer.Length;
    }
}
