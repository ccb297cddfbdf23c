namespace SpColor.Cli;

/// <summary>Gives the memory of dropped scratch arrays back to the system, where they would add much to the peak.</summary>
internal sealed class ScratchCollector
{
    // In a smaller and shorter run, the milliseconds of a collection would show.
    private const int FewestLiterals = 3_000_000;
    private const double FewestSeconds = 1;

    /// <summary>Since the last collection. An instance of many small parts drops scratch for each.</summary>
    private const long FewestBytes = 4_000_000;

    private long allocatedAtLast;

    public void Collect(int literals, double seconds)
    {
        long allocated = GC.GetTotalAllocatedBytes();
        if ((literals >= FewestLiterals || seconds > FewestSeconds) && allocated - allocatedAtLast >= FewestBytes)
        {
            allocatedAtLast = allocated;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
