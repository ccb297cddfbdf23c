namespace SpColor.Cli;

/// <summary>
/// In a container, .NET caps its heap at 75% of the memory limit. Nearly all of the solver's memory is on the heap, so
/// it can take more, and still be told that memory has run out before the kernel kills it.
/// </summary>
internal static class HeapLimit
{
    private const double RuntimeShare = 0.75;
    private const double Share = 0.9;

    /// <summary>For the program's code, the stacks and the collector's own tables.</summary>
    private const long Reserve = 30 << 20;

    public static void Raise()
    {
        // Without a cap, all memory is available, which is more than what the runtime calls a high load.
        GCMemoryInfo memory = GC.GetGCMemoryInfo();
        bool isCapped = memory.TotalAvailableMemoryBytes < memory.HighMemoryLoadThresholdBytes;
        if (!isCapped || IsSet("DOTNET_GCHeapHardLimit") || IsSet("DOTNET_GCHeapHardLimitPercent"))
        {
            return;
        }

        long raised = (long)(memory.TotalAvailableMemoryBytes / RuntimeShare * Share) - Reserve;
        if (raised > memory.TotalAvailableMemoryBytes)
        {
            AppContext.SetData("GCHeapHardLimit", (ulong)raised);
            GC.RefreshMemoryLimit();
        }
    }

    private static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) is not null;
}
