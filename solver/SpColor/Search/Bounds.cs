namespace SpColor.Search;

/// <summary>What a search has reached on all parts together.</summary>
/// <param name="Cost">Of the best assignment, or null while some part has none.</param>
/// <param name="LowerBound">What is proved about the least cost.</param>
/// <param name="Finder">The engine that found the best assignment of the largest part.</param>
/// <param name="Prover">An engine that raised the lower bound.</param>
/// <param name="LogClusters">N·Σ of the parts on which surveys have settled, or null if there is none.</param>
internal readonly record struct Bounds(
    long? Cost,
    long LowerBound = 0,
    string? Finder = null,
    string? Prover = null,
    double? LogClusters = null
)
{
    /// <summary>Stands in place of an engine's name where no search was needed.</summary>
    public const string BySimplification = "simplification";

    /// <summary>Stands in place of an engine's name where the answer is the caller's start.</summary>
    public const string ByStart = "start";

    /// <summary>Whether it is proved that no assignment is admissible, at any cost.</summary>
    public bool IsInfeasible { get; init; }

    /// <summary>Adds a part that is no smaller than those so far.</summary>
    public Bounds With<TValue>(Goal<TValue> goal) =>
        new(
            goal.Best.HasValues ? Cost + goal.Best.Cost : null,
            LowerBound + goal.LowerBound,
            goal.Best.Finder,
            Prover ?? goal.Prover,
            goal.LogClusters is { } more ? (LogClusters ?? 0) + more : LogClusters
        )
        {
            IsInfeasible = IsInfeasible || goal.IsInfeasible,
        };
}
