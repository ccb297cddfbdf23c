using SpColor.Strategies;

namespace SpColor;

/// <summary>The outcome of a solve.</summary>
public sealed class SolveResult
{
    internal SolveResult(SolveStatus status, bool[]? values, SolverProgress statistics, string? prover = null)
    {
        Status = status;
        Values = values;
        Statistics = statistics;
        Engine = prover ?? statistics.Finder;
    }

    /// <summary>What is known about the instance.</summary>
    public SolveStatus Status { get; }

    /// <summary>
    /// The value (color) of variable <c>i + 1</c> at index <c>i</c>. It is a checked solution if the status is
    /// satisfiable, the best assignment found when minimizing, and otherwise null.
    /// </summary>
    public IReadOnlyList<bool>? Values { get; }

    /// <summary>
    /// Takes the place of <see cref="Values"/> if the options ask for colors: that of vertex <c>i + 1</c> at index
    /// <c>i</c>, numbered from 1.
    /// </summary>
    public IReadOnlyList<int>? Colors { get; internal init; }

    /// <summary>The work done, and the best count of violated constraints.</summary>
    public SolverProgress Statistics { get; }

    /// <summary>The engine that found the proof, or else the best assignment.</summary>
    internal string? Engine { get; }

    /// <summary>What decimation left, when that was asked for and reached.</summary>
    internal Instance? Residual { get; set; }

    /// <summary>The surveys' biases, when they were asked for and reached.</summary>
    internal BiasTable? Biases { get; init; }
}
