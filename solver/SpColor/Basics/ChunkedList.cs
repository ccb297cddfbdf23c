using System.Runtime.CompilerServices;

namespace SpColor.Basics;

/// <summary>An append-only list that grows without copying, so reading needs twice the data at most.</summary>
internal sealed class ChunkedList<T>
    where T : unmanaged
{
    private const int SmallestChunk = 256;
    private const int LargestChunk = 1 << 20;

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

    public T[] ToArray()
    {
        T[] all = GC.AllocateUninitializedArray<T>(Count);
        int at = 0;
        foreach (T[] full in fullChunks)
        {
            full.CopyTo(all, at);
            at += full.Length;
        }

        Array.Copy(chunk, 0, all, at, used);
        return all;
    }

    private void StartChunk()
    {
        fullChunks.Add(chunk);
        inFullChunks += used;
        chunk = GC.AllocateUninitializedArray<T>(Math.Clamp(inFullChunks, SmallestChunk, LargestChunk));
        used = 0;
    }
}
