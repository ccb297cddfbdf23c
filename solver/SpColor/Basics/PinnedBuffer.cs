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

    /// <summary>Afterwards the contents are undefined.</summary>
    public void Resize(long length)
    {
        const int CacheLine = 64;
        long bytes = length * sizeof(T);
        long words = ((bytes + CacheLine) / sizeof(ulong)) + 1;
        if (words > storage.Length)
        {
            storage = GC.AllocateUninitializedArray<ulong>((int)Math.Min(words, int.MaxValue), pinned: true);
            nint address = (nint)Unsafe.AsPointer(ref storage[0]);
            Pointer = (T*)((address + CacheLine - 1) & -CacheLine);
            HugePages.Request((nint)Pointer, bytes);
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
