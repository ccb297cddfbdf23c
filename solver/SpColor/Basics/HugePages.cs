using System.Runtime.InteropServices;

namespace SpColor.Basics;

/// <summary>
/// Small pages cost a fault each at first, and random access to megabytes of them misses the TLB nearly every time.
/// </summary>
internal static partial class HugePages
{
    public const int PageSize = 2 << 20;

    /// <summary>
    /// From this size on, clearing a whole huge page is quicker than the faults of the small ones, and wastes at most
    /// half of it.
    /// </summary>
    public const int BytesWorthAPage = 1 << 20;

    private const int AdviseHugePage = 14;

    /// <summary>
    /// Items of undefined contents. If they are many, they lie on whole huge pages within a longer array, whose ends
    /// stay untouched. The collector hardly ever moves a large array, and no harm is done if so.
    /// </summary>
    public static unsafe ArraySegment<T> Allocate<T>(int length)
        where T : unmanaged
    {
        long bytes = (long)length * sizeof(T);
        if (bytes < BytesWorthAPage)
        {
            return GC.AllocateUninitializedArray<T>(length);
        }

        T[] array = GC.AllocateUninitializedArray<T>((int)((RoundUp(bytes) + PageSize) / sizeof(T)));
        fixed (T* first = array)
        {
            long start = RoundUp((long)first);
            Request((nint)start, RoundUp(bytes));
            return new ArraySegment<T>(array, (int)((start - (long)first) / sizeof(T)), length);
        }
    }

    public static ArraySegment<T> Copy<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        ArraySegment<T> copy = Allocate<T>(items.Length);
        items.CopyTo(copy);
        return copy;
    }

    /// <summary>Asks for huge pages under the whole ones that fit the range. A refusal is harmless.</summary>
    public static void Request(nint address, long bytes)
    {
        long first = RoundUp(address);
        long end = (address + bytes) & -PageSize;
        if (OperatingSystem.IsLinux() && end > first)
        {
            _ = Advise((nint)first, (nint)(end - first), AdviseHugePage);
        }
    }

    private static long RoundUp(long bytes) => (bytes + PageSize - 1) & -PageSize;

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nint length, int advice);
}
