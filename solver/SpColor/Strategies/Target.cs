using SpColor.Search;
using SpColor.Simplification;

namespace SpColor.Strategies;

/// <summary>A simplified instance under search, with the way back to the instance as read.</summary>
internal sealed class Target(Reduction reduction)
{
    /// <summary>
    /// From this size on a sweep is long enough to share, and one attempt at twice the speed beats two.
    /// </summary>
    private const int LiteralsToShareSweeps = 1_000_000;

    public Reduction Reduction => reduction;

    public Instance Instance => reduction.Instance;

    public Goal<bool> Goal { get; } = new(reduction.Instance.VariableCount);

    /// <summary>The fewest violated constraints so far, or null before the first assignment.</summary>
    public int? BestViolated => Goal.Best.HasValues ? Goal.Best.Cost : null;

    /// <summary>The best assignment over the variables of the instance as read, or null before the first.</summary>
    public bool[]? BestValues() => Goal.Best.HasValues ? reduction.Extend(Goal.Best.Copy()) : null;

    /// <summary>Whether threads should share the sweeps of one attempt, and not make an attempt each.</summary>
    public bool SharesSweeps(Algorithm algorithm) =>
        Instance.LiteralCount >= LiteralsToShareSweeps
        && algorithm is Algorithm.Auto or Algorithm.Sid or Algorithm.Reinforce;
}
