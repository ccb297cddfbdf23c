namespace SpColor.Formats.Streams;

/// <summary>The unread bytes of a stream that are in sight, in memory that follows the longest piece that is needed.</summary>
internal sealed class ByteWindow(Stream input)
{
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;

    public ReadOnlySpan<byte> Unread => buffer.AsSpan(start..end);

    /// <summary>Whether nothing follows <see cref="Unread"/>.</summary>
    public bool InputEnded { get; private set; }

    public void Consume(int count) => start += count;

    /// <summary>Keeps the unread bytes, and brings more into sight.</summary>
    public void Refill()
    {
        byte[] target = end - start > buffer.Length / 2 ? new byte[2 * buffer.Length] : buffer;
        Unread.CopyTo(target);
        (buffer, start, end) = (target, 0, end - start);
        end += input.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        InputEnded = end < buffer.Length;
    }
}
