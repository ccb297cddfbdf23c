using System.Runtime;
using System.Runtime.InteropServices;

namespace SpColor.Cli;

/// <summary>Prepares the process for a cap on its memory or its address space.</summary>
internal static class MemoryLimits
{
    private const int ArenaLimitOption = -8;

    public static unsafe void Prepare()
    {
        // A background collection would take a thread and a core that the user did not grant.
        GCSettings.LatencyMode = GCLatencyMode.Batch;

        // glibc reserves 64 MB of addresses for each thread's own arena. Other C libraries lack the function.
        if (
            OperatingSystem.IsLinux()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "mallopt", out nint setOption)
        )
        {
            _ = ((delegate* unmanaged<int, int, int>)setOption)(ArenaLimitOption, 1);
        }
    }
}
