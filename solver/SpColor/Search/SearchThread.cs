using SpColor.Basics;

namespace SpColor.Search;

/// <summary>What every engine on one thread needs, whatever its algorithm.</summary>
internal sealed class SearchThread(ulong seed, RunMonitor monitor, CancellationToken cancellation)
{
    /// <summary>
    /// From this size on a sweep is long enough to share, and one attempt at twice the speed beats two.
    /// </summary>
    public const int LiteralsToShareSweeps = 1_000_000;

    private Rng rng = new(seed);

    public ref Rng Rng => ref rng;

    public RunMonitor Monitor => monitor;

    public CancellationToken Cancellation => cancellation;

    /// <summary>From 0.</summary>
    public int Number { get; init; }

    /// <summary>How many threads search side by side.</summary>
    public int Count { get; init; } = 1;

    /// <summary>True on one thread, which runs the engines that would do the same on every seed.</summary>
    public bool IsFirst => Number == 0;

    /// <summary>The threads that help this one with its passes, if any.</summary>
    public WorkerThreads? Workers { get; init; }

    /// <summary>The same thread with random numbers of its own, for one part.</summary>
    public SearchThread For(Instance part) =>
        new(rng.Next(), monitor, cancellation)
        {
            Number = Number,
            Count = Count,
            Workers = part.LiteralCount >= LiteralsToShareSweeps ? Workers : null,
        };
}
