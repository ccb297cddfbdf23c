using System.Runtime.InteropServices;

namespace SpColor.Basics;

/// <summary>
/// Small pages cost a fault each at first, and random access to megabytes of them misses the TLB nearly every time.
/// </summary>
internal static partial class HugePages
{
    public const int PageSize = 2 << 20;
    private const int AdviseHugePage = 14;

    /// <summary>
    /// An array of undefined contents. The collector hardly ever moves a large one, and no harm is done if so.
    /// </summary>
    public static unsafe T[] Allocate<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        fixed (T* first = array)
        {
            Request((nint)first, (long)length * sizeof(T));
        }

        return array;
    }

    /// <summary>Asks for huge pages under the whole ones that fit the range. A refusal is harmless.</summary>
    public static void Request(nint address, long bytes)
    {
        nint first = (address + PageSize - 1) & -PageSize;
        nint end = (address + (nint)bytes) & -PageSize;
        if (OperatingSystem.IsLinux() && end > first)
        {
            _ = Advise(first, end - first, AdviseHugePage);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nint length, int advice);
}
