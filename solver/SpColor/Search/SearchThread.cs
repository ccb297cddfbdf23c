using SpColor.Basics;

namespace SpColor.Search;

/// <summary>What every engine on one thread needs, whatever its algorithm.</summary>
internal sealed class SearchThread(ulong seed, RunMonitor monitor, CancellationToken cancellation)
{
    private Rng rng = new(seed);

    public ref Rng Rng => ref rng;

    public RunMonitor Monitor => monitor;

    public CancellationToken Cancellation => cancellation;

    /// <summary>From 0.</summary>
    public int Number { get; init; }

    /// <summary>How many threads search side by side.</summary>
    public int Count { get; init; } = 1;

    /// <summary>True on one thread, which runs the engines that would do the same on every seed.</summary>
    public bool IsLeader => Number == 0;

    /// <summary>The threads that help this one with its passes, if any.</summary>
    public Team? Team { get; init; }

    /// <summary>The same thread with random numbers of its own, for a search on the side.</summary>
    public SearchThread Fork() =>
        new(rng.Next(), monitor, cancellation)
        {
            Number = Number,
            Count = Count,
            Team = Team,
        };
}
