namespace SpColor;

/// <summary>How far a solve has come.</summary>
public sealed class SolverProgress
{
    internal SolverProgress() { }

    /// <summary>What is known before a solve has reported anything.</summary>
    public static SolverProgress None { get; } = new();

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The counted work of all engines so far.</summary>
    public long Work => Engines.Sum(engine => engine.Work);

    /// <summary>The time until the best answer so far, or null before the first.</summary>
    public TimeSpan? TimeToBest { get; internal init; }

    /// <summary>The <see cref="Work"/> until then.</summary>
    public long? WorkToBest { get; internal init; }

    /// <summary>Whether that answer is as good as <see cref="SolverOptions.Target"/>.</summary>
    public bool HasReachedTarget { get; internal init; }

    /// <summary>The sweeps of survey propagation so far.</summary>
    public long Sweeps { get; internal init; }

    /// <summary>The flips of local search so far.</summary>
    public long Flips { get; internal init; }

    /// <summary>The lowest cost of any assignment so far, or null before the first. A violated constraint costs its weight while minimizing, and otherwise 1.</summary>
    public long? BestCost { get; internal init; }

    /// <summary>The fewest constraints that any assignment so far violates, or null before the first. While minimizing under
    /// weights it is null, and <see cref="BestCost"/> takes its place.</summary>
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
    public string? Finder { get; internal init; }

    /// <summary>What proved the lower bound on the cost or the colors, such as <c>clique</c>. Null if there is none.</summary>
    public string? Prover { get; internal init; }

    /// <summary>The time that the sweeps took.</summary>
    public TimeSpan SweepTime { get; internal init; }

    /// <summary>Nodes of exact search.</summary>
    public long Nodes { get; internal init; }

    /// <summary>Conflicts of clause learning.</summary>
    public long Conflicts { get; internal init; }

    /// <summary>Each engine that has run, in the order of their first turns.</summary>
    public IReadOnlyList<EngineEffort> Engines { get; internal init; } = [];

    /// <summary>What the running engine is doing, in a few words.</summary>
    public string Activity { get; internal init; } = "";
}
