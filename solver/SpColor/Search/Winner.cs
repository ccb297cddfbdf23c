namespace SpColor.Search;

/// <summary>
/// Of threads that share nothing, the one that needs the least <see cref="Work"/> for a solution. The clock has no say,
/// so a seed always gives the same model.
/// </summary>
internal sealed class Winner
{
    private readonly Lock gate = new();
    private long leastWork = long.MaxValue;
    private volatile int thread = -1;

    /// <summary>Null until some thread has a solution.</summary>
    public int? Thread => thread < 0 ? null : thread;

    /// <summary>Whether a thread that has spent this much can no longer win.</summary>
    public bool IsAheadOf(long work) => work > Volatile.Read(ref leastWork);

    /// <summary>Called by each thread that finds a solution.</summary>
    public void Propose(int solver, long work)
    {
        lock (gate)
        {
            if (work < leastWork || (work == leastWork && solver < thread))
            {
                thread = solver;
                Volatile.Write(ref leastWork, work);
            }
        }
    }
}
