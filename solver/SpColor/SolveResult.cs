using SpColor.Search;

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
    public SolverProgress Statistics { get; internal set; }

    /// <summary>The engine that found the proof, or else the best assignment, such as <c>cdcl</c>. Null if neither.</summary>
    public string? Engine { get; }

    /// <summary>If the allowed colors plainly rule out every coloring: why, with the vertices' names. Otherwise null.</summary>
    public string? Reason { get; internal set; }

    /// <summary>The vertices, from 1, that the <see cref="Reason"/> is about.</summary>
    public IReadOnlyList<int> ClashingVertices { get; internal set; } = [];

    /// <summary>With <see cref="SolverOptions.FindsCore"/>, if the instance is refuted or its colors are proved the fewest.</summary>
    public Core? Core { get; internal set; }

    /// <summary>With <see cref="SolverOptions.Solutions"/>: <see cref="Values"/> and the other solutions, each checked.</summary>
    public IReadOnlyList<IReadOnlyList<bool>> Models { get; internal set; } = [];

    /// <summary>The same for <see cref="Colors"/>.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Colorings { get; internal set; } = [];

    /// <summary>With <see cref="SolverOptions.Solutions"/>: whether it is proved that there are no others.</summary>
    public bool HasAllSolutions { get; internal set; }

    /// <summary>What the engines claimed.</summary>
    internal Bounds Claimed { get; init; }

    /// <summary>After a refutation of colors: vertices, from 0, whose subgraph alone has no coloring. Null if the engine named none.</summary>
    internal int[]? Suspects { get; set; }

    /// <summary>From <see cref="Solver.Decimate"/>, unless it was stopped first: any model of it solves the instance.</summary>
    public Instance? Residual { get; internal set; }

    /// <summary>From <see cref="Solver.FindBiases"/>, unless the instance was refuted or no sweep was finished.</summary>
    public BiasTable? Biases { get; internal init; }
}
