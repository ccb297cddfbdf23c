using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpColor.Basics;

/// <summary>
/// A grow-only array for hot loops: pinned, aligned to a cache line, and on huge pages where Linux
/// grants them. Its pointer is valid while the buffer is reachable and until the next resize.
/// </summary>
internal sealed unsafe class PinnedBuffer<T>
    where T : unmanaged
{
    private ulong[] storage = [];
    private long capacity;

    public PinnedBuffer() { }

    /// <summary>Starts with that many zeros.</summary>
    public PinnedBuffer(long length)
    {
        Resize(length);
        Clear();
    }

    public T* Pointer { get; private set; }

    public long Length { get; private set; }

    public Span<T> Span => new(Pointer, checked((int)Length));

    /// <summary>Only the checked build tests the bounds.</summary>
    public ref T this[long index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref *At(index, 1);
    }

    /// <summary>The first of <paramref name="count"/> items that the caller will touch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* At(long index, long count)
    {
        Debug.Assert(index >= 0 && count >= 0 && index + count <= Length);
        return Pointer + index;
    }

    public static PinnedBuffer<T> Undefined(long length)
    {
        var buffer = new PinnedBuffer<T>();
        buffer.Resize(length);
        return buffer;
    }

    /// <summary>Afterwards the contents are undefined.</summary>
    public void Resize(long length)
    {
        const int CacheLine = 64;
        long bytes = length * sizeof(T);
        if (bytes > capacity || storage.Length == 0)
        {
            int alignment = bytes < HugePages.BytesWorthAPage ? CacheLine : HugePages.PageSize;
            long rounded = (bytes + alignment - 1) & -alignment;
            long words = (rounded + alignment) / sizeof(ulong);
            storage = GC.AllocateUninitializedArray<ulong>((int)Math.Min(words, int.MaxValue), pinned: true);

            // Only now, so that a buffer that could not grow stays as it was.
            capacity = rounded;
            nint address = (nint)Unsafe.AsPointer(ref storage[0]);
            Pointer = (T*)((address + alignment - 1) & -alignment);
            HugePages.Request((nint)Pointer, capacity);
        }

        Length = length;
    }

    /// <summary>Keeps the contents. What is added is undefined.</summary>
    public void Grow(long length)
    {
        ulong[] old = storage;
        T* oldPointer = Pointer;
        long oldBytes = Length * sizeof(T);
        Resize(length);
        if (storage != old)
        {
            Buffer.MemoryCopy(oldPointer, Pointer, oldBytes, oldBytes);
        }

        GC.KeepAlive(old);
    }

    public void Clear() => NativeMemory.Clear(Pointer, (nuint)(Length * sizeof(T)));
}
