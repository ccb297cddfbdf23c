using System.Runtime.CompilerServices;

namespace SpColor.Basics;

/// <summary>A list that grows without copying, so reading needs twice the data at most.</summary>
internal sealed class ChunkedList<T>
    where T : unmanaged
{
    private const int SmallestChunk = 256;
    private const int LargestChunk = 1 << 22;

    private readonly List<ArraySegment<T>> fullChunks = [];
    private ArraySegment<T> chunk = ArraySegment<T>.Empty;
    private int used;
    private int inFullChunks;

    public int Count => inFullChunks + used;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (used == chunk.Count)
        {
            StartChunk();
        }

        chunk[used++] = item;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRange(ReadOnlySpan<T> items)
    {
        Span<T> room = chunk.AsSpan(used);
        if (items.Length > room.Length)
        {
            foreach (T item in items)
            {
                Add(item);
            }

            return;
        }

        // The items are few, so a loop beats a call.
        for (int at = 0; at < items.Length; at++)
        {
            room[at] = items[at];
        }

        used += items.Length;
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
            used = chunk.Count;
            inFullChunks -= used;
        }

        used--;
    }

    /// <summary>Sizes the first chunk. The count comes from a file, so only so much is believed.</summary>
    public void Expect(long count)
    {
        const int MostBelieved = 1 << 24;
        Reserve(count <= MostBelieved ? (int)count : 0);
    }

    /// <summary>Sizes the first chunk for a count that is known.</summary>
    public void Reserve(int count)
    {
        if (chunk.Count == 0 && count > 0)
        {
            chunk = HugePages.Allocate<T>(count);
        }
    }

    /// <summary>All items in one piece. If they just fill the expected chunk, that is returned itself.</summary>
    public ArraySegment<T> Join()
    {
        if (inFullChunks == 0 && used == chunk.Count)
        {
            return chunk;
        }

        ArraySegment<T> all = HugePages.Allocate<T>(Count);
        CopyTo(all);
        return all;
    }

    public T[] ToArray()
    {
        T[] all = GC.AllocateUninitializedArray<T>(Count);
        CopyTo(all);
        return all;
    }

    private void CopyTo(Span<T> all)
    {
        foreach (ArraySegment<T> full in fullChunks)
        {
            full.AsSpan().CopyTo(all);
            all = all[full.Count..];
        }

        chunk.AsSpan(0, used).CopyTo(all);
    }

    private T FromEndOfFullChunks(int distance)
    {
        int index = fullChunks.Count - 1;
        while (distance > fullChunks[index].Count)
        {
            distance -= fullChunks[index].Count;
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
