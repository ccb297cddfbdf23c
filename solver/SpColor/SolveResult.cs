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

    /// <summary>The engine that found the proof, or else the best assignment, such as <c>cdcl</c>. Null if neither.</summary>
    public string? Engine { get; }

    /// <summary>If the allowed colors plainly rule out every coloring: why, with the vertices' names. Otherwise null.</summary>
    public string? Reason { get; internal set; }

    /// <summary>From <see cref="Solver.Decimate"/>, unless it was stopped first: any model of it solves the instance.</summary>
    public Instance? Residual { get; internal set; }

    /// <summary>From <see cref="Solver.FindBiases"/>, unless the instance was refuted or no sweep was finished.</summary>
    public BiasTable? Biases { get; internal init; }
}
