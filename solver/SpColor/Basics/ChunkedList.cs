using System.Runtime.CompilerServices;

namespace SpColor.Basics;

/// <summary>A list that grows without copying, so reading needs twice the data at most.</summary>
internal sealed class ChunkedList<T>
    where T : unmanaged
{
    private const int SmallestChunk = 256;
    private const int LargestChunk = 1 << 22;

    private readonly List<T[]> fullChunks = [];
    private T[] chunk = [];
    private int used;
    private int inFullChunks;

    public int Count => inFullChunks + used;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (used == chunk.Length)
        {
            StartChunk();
        }

        chunk[used++] = item;
    }

    /// <summary>The last item for 1, the one before it for 2, and so on. Meant for the last few chunks only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T FromEnd(int distance) => distance <= used ? chunk[used - distance] : FromEndOfFullChunks(distance - used);

    public void RemoveLast()
    {
        if (used == 0)
        {
            chunk = fullChunks[^1];
            fullChunks.RemoveAt(fullChunks.Count - 1);
            used = chunk.Length;
            inFullChunks -= used;
        }

        used--;
    }

    /// <summary>Sizes the first chunk. The count comes from a file, so only so much is believed.</summary>
    public void Expect(long count)
    {
        const int MostBelieved = 1 << 24;
        if (chunk.Length == 0 && count is > 0 and <= MostBelieved)
        {
            chunk = HugePages.Allocate<T>((int)count);
        }
    }

    /// <summary>If the items just fill the expected chunk, that is returned itself.</summary>
    public T[] ToArray()
    {
        if (inFullChunks == 0 && used == chunk.Length)
        {
            return chunk;
        }

        T[] all = HugePages.Allocate<T>(Count);
        int at = 0;
        foreach (T[] full in fullChunks)
        {
            full.CopyTo(all, at);
            at += full.Length;
        }

        Array.Copy(chunk, 0, all, at, used);
        return all;
    }

    private T FromEndOfFullChunks(int distance)
    {
        int index = fullChunks.Count - 1;
        while (distance > fullChunks[index].Length)
        {
            distance -= fullChunks[index].Length;
            index--;
        }

        return fullChunks[index][^distance];
    }

    private void StartChunk()
    {
        fullChunks.Add(chunk);
        inFullChunks += used;
        chunk = HugePages.Allocate<T>(Math.Clamp(inFullChunks, SmallestChunk, LargestChunk));
        used = 0;
    }
}
