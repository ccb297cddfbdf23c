using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Surveys;

namespace SpColor.Strategies;

/// <summary>A simplified instance under search, with the way back to the instance as read.</summary>
internal sealed class Target(Reduction reduction) : IContender
{
    /// <summary>
    /// From this size on a sweep is long enough to share, and one attempt at twice the speed beats two.
    /// </summary>
    public const int LiteralsToShareSweeps = 1_000_000;

    private readonly Lock gate = new();
    private bool? looksRandom;

    public Reduction Reduction => reduction;

    public Instance Instance => reduction.Instance;

    public Goal<bool> Goal { get; } = new(reduction.Instance.VariableCount);

    /// <summary>The occurrences, if they were found before the search.</summary>
    public Occurrences? Indexed { get; set; }

    /// <summary>From the surveys to clause learning.</summary>
    public Mailbox<bool> Suggestions { get; } = new();

    public int? BestViolated => Goal.Best.HasValues ? Goal.Best.Cost : null;

    public bool IsRefuted => Goal.LowerBound > 0;

    public bool IsDone => Goal.IsDecided;

    /// <summary>The same instance with a goal of its own.</summary>
    public Target Rival() => new(reduction) { looksRandom = looksRandom, Indexed = Indexed };

    /// <summary>The best assignment over the variables of the instance as read, or null before the first.</summary>
    public bool[]? BestValues() => Goal.Best.HasValues ? reduction.Extend(Goal.Best.Copy()) : null;

    /// <summary>Measured once, with the occurrences of whoever asks first.</summary>
    public bool LooksRandom(Func<Occurrences> occurrences)
    {
        lock (gate)
        {
            return looksRandom ??= Structure.LooksRandom(Instance, occurrences());
        }
    }

    /// <summary>How many threads should share the sweeps of one attempt. At 1 they run engines side by side.</summary>
    public int TeamSize(SolverOptions options, CancellationToken cancellation)
    {
        if (options.Threads == 1 || Instance.LiteralCount < LiteralsToShareSweeps)
        {
            return 1;
        }

        bool sweeps =
            options.Algorithm is Algorithm.Sid or Algorithm.Reinforce
            || (
                options.Algorithm == Algorithm.Auto
                && LooksRandom(() => Indexed ??= Occurrences.Of(Instance, cancellation))
            );
        int most = Math.Max(RoundDealer.MostThreads(Instance), RecordCopies.MostThreads(Instance));
        return sweeps ? Math.Min(options.Threads, most) : 1;
    }
}
