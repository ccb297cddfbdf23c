namespace SpColor;

/// <summary>How far a solve has come.</summary>
public sealed class SolverProgress
{
    internal SolverProgress() { }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The sweeps of survey propagation so far.</summary>
    public long Sweeps { get; internal init; }

    /// <summary>The flips of local search so far.</summary>
    public long Flips { get; internal init; }

    /// <summary>The fewest constraints that any assignment so far violates, or null before the first.</summary>
    public int? BestViolated { get; internal init; }

    /// <summary>
    /// Σ: the logarithm of the number of solution clusters, for each variable. Null if no surveys settled.
    /// A negative value hints that there is no solution, but proves nothing.
    /// </summary>
    public double? Complexity { get; internal init; }

    /// <summary>
    /// With <see cref="SolverOptions.FewestColors"/>: the colors of the best coloring so far. Otherwise null.
    /// </summary>
    public int? ColorsUsed { get; internal init; }

    /// <summary>
    /// With <see cref="SolverOptions.FewestColors"/>: the colors that are proved to be needed. Otherwise null.
    /// </summary>
    public int? ColorsNeeded { get; internal init; }

    /// <summary>The engine that found the best assignment, or null before the first.</summary>
    internal string? Finder { get; init; }

    internal TimeSpan SweepTime { get; init; }

    /// <summary>Nodes of exact search.</summary>
    internal long Nodes { get; init; }

    /// <summary>Conflicts of clause learning.</summary>
    internal long Conflicts { get; init; }

    /// <summary>Each engine that has run, in the order of their first turns.</summary>
    internal IReadOnlyList<EngineEffort> Engines { get; init; } = [];

    /// <summary>What the running engine is doing, in a few words.</summary>
    internal string Activity { get; init; } = "";
}
