namespace SpColor;

/// <summary>The settings of one solve.</summary>
public sealed class SolverOptions
{
    internal const ulong DefaultSeed = 1;
    internal const int MaxThreads = 256;
    internal const int MaxColors = Instance.MaxVariables;

    /// <summary>How to search.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>The same seed and number of threads give the same answer and model. With <see cref="Minimize"/> or
    /// <see cref="FewestColors"/>, that holds for one thread only.</summary>
    public ulong Seed { get; init; } = DefaultSeed;

    /// <summary>The wall-clock limit, or null for none.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>
    /// From 1 to 256. Threads share the sweeps of a large instance, and make separate attempts on a small one.
    /// </summary>
    public int Threads { get; init; } = 1;

    /// <summary>
    /// For <see cref="Algorithm.Sid"/>: variables released for each one fixed, at least 0 and below 1.
    /// </summary>
    public double Backtrack { get; init; }

    /// <summary>Whether to look for the fewest violated constraints. The status is then optimal or unknown.</summary>
    public bool Minimize { get; init; }

    /// <summary>
    /// Color with at most this many colors, from 1 to 10⁸, so that no edge is monochrome. The instance may have no
    /// clauses and no negative literals. The answer is in <see cref="SolveResult.Colors"/>.
    /// </summary>
    public int? Colors { get; init; }

    /// <summary>
    /// Whether to look for the fewest colors. The status is optimal if they are proved to be, and otherwise
    /// satisfiable. Not for use with <see cref="Colors"/>, <see cref="Minimize"/> or <see cref="Proof"/>.
    /// </summary>
    public bool FewestColors { get; init; }

    /// <summary>
    /// Receives a text DRAT proof against the CNF encoding. What is written is a proof only if the status is
    /// <see cref="SolveStatus.Unsatisfiable"/>. The stream is left open. Not for use with <see cref="Minimize"/>.
    /// </summary>
    public Stream? Proof { get; init; }

    /// <summary>Called about ten times a second, on a solving thread and never on two at once.</summary>
    public Action<SolverProgress>? OnProgress { get; init; }

    /// <summary>Whether to stop at the surveys' fixed point, with its biases in the result.</summary>
    internal bool StopsAtBiases { get; init; }

    /// <summary>Ends the search like a timeout, but at the same point on any machine.</summary>
    internal long MostSweeps { get; init; } = long.MaxValue;

    /// <summary>Receives a line about each step of the search, for a verbose log.</summary>
    internal Action<string>? OnTrace { get; init; }

    /// <summary>
    /// Called when set-up has left scratch arrays behind, so that a program that owns its heap can return them.
    /// </summary>
    internal Action? OnScratchReleased { get; init; }

    internal void Validate()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Threads, MaxThreads);
        ArgumentOutOfRangeException.ThrowIfNotEqual(Enum.IsDefined(Algorithm), true, nameof(Algorithm));
        ArgumentOutOfRangeException.ThrowIfLessThan(Timeout ?? TimeSpan.Zero, TimeSpan.Zero, nameof(Timeout));
        ArgumentOutOfRangeException.ThrowIfNotEqual(Backtrack is >= 0 and < 1, true, nameof(Backtrack));
        if (Minimize && Proof is not null)
        {
            throw new ArgumentException("A proof cannot be written while minimizing.");
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(Colors is null or (>= 1 and <= MaxColors), true, nameof(Colors));
        if (FewestColors && (Colors is not null || Minimize || Proof is not null))
        {
            throw new ArgumentException("FewestColors cannot be combined with Colors, Minimize or Proof.");
        }
    }
}
