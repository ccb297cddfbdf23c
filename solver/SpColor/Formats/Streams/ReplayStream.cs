namespace SpColor.Formats.Streams;

/// <summary>Keeps what is read from a stream that cannot seek, so that it can be read once more.</summary>
internal sealed class ReplayStream(Stream inner) : ReadOnlyStream
{
    private readonly Queue<byte[]> recorded = new();
    private ReadOnlyMemory<byte> replaying;
    private bool isRewound;

    public void Rewind() => isRewound = true;

    public override int Read(Span<byte> destination)
    {
        if (isRewound && replaying.IsEmpty && recorded.TryDequeue(out byte[]? next))
        {
            replaying = next;
        }

        if (!replaying.IsEmpty)
        {
            int replayed = Math.Min(replaying.Length, destination.Length);
            replaying.Span[..replayed].CopyTo(destination);
            replaying = replaying[replayed..];
            return replayed;
        }

        int count = inner.Read(destination);
        if (!isRewound && count > 0)
        {
            recorded.Enqueue(destination[..count].ToArray());
        }

        return count;
    }
}
