using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.Learning.Clauses;

/// <summary>A list for each literal, all in one buffer. A list that is full moves to the buffer's end.</summary>
internal sealed unsafe class LiteralLists<T>(int literals)
    where T : unmanaged
{
    private readonly PinnedBuffer<Extent> extents = new(literals);
    private readonly PinnedBuffer<T> pool = new(1024);
    private int used;

    /// <summary>Valid until the next addition to any list.</summary>
    public Span<T> this[int literal] => new(First(literal), Count(literal));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* First(int literal) => pool.At(extents[literal].Start, extents[literal].Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int Count(int literal) => ref extents[literal].Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int literal, T item)
    {
        Extent* extent = extents.At(literal, 1);
        if (extent->Count == extent->Capacity)
        {
            Enlarge(extent);
        }

        pool[extent->Start + extent->Count] = item;
        extent->Count++;
    }

    /// <summary>Gives empty lists the room for what <see cref="Count"/> has been set to, and some to spare, so that few must move.</summary>
    public void Reserve()
    {
        long total = 0;
        foreach (ref Extent extent in extents.Span)
        {
            extent.Count += (extent.Count + 1) / 2;
            total += extent.Count;
        }

        pool.Resize(Growth.LengthFor(Math.Max(pool.Length, total)));
        Clear();
    }

    /// <summary>Empties all lists, and takes back the room that they left behind when they moved.</summary>
    public void Clear()
    {
        used = 0;
        foreach (ref Extent extent in extents.Span)
        {
            // Each will probably be about as long again.
            extent = new Extent { Start = used, Capacity = extent.Count };
            used += extent.Capacity;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Enlarge(Extent* extent)
    {
        int capacity = Math.Max(4, 2 * extent->Capacity);
        if ((long)used + capacity > pool.Length)
        {
            pool.Grow(Growth.LengthFor((long)used + capacity));
        }

        new Span<T>(pool.At(extent->Start, extent->Count), extent->Count).CopyTo(
            new Span<T>(pool.At(used, capacity), capacity)
        );
        extent->Start = used;
        extent->Capacity = capacity;
        used += capacity;
    }

    private struct Extent
    {
        public int Start;
        public int Count;
        public int Capacity;
    }
}
