using System.Runtime.InteropServices;

namespace SpColor.Basics;

/// <summary>Random access to megabytes of small pages misses the TLB nearly every time.</summary>
internal static partial class HugePages
{
    private const int PageSize = 2 << 20;
    private const int AdviseHugePage = 14;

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
