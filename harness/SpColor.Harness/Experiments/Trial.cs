using System.Text.Json.Serialization;

namespace SpColor.Harness.Experiments;

internal enum Outcome
{
    Sat,
    Unsat,
    Unknown,
    Error,
}

/// <summary>One solver on one instance: a line of trials*.jsonl.</summary>
internal sealed record Trial(
    string Solver,
    int Vertices,
    decimal Alpha,
    [property: JsonPropertyName("trial")] int Index,
    ulong Seed,
    Outcome Outcome,
    double WallSeconds,
    double CpuSeconds,
    long PeakMemoryKb,
    int ExitCode,
    string? Detail = null
)
{
    /// <summary>The detail of an answer that a model of any cost would contradict.</summary>
    public const string HardClausesRefuted = "the hard clauses are unsatisfiable";

    public const string WithoutProof = "answered UNSATISFIABLE without a proof";

    /// <summary>The name of the user's file; null for a generated instance.</summary>
    public string? Instance { get; init; }

    /// <summary>Of that file's content at the time.</summary>
    public string? Sha256 { get; init; }

    /// <summary>That file's kind of constraints, and the size of the largest, such as <c>3-clauses</c>.</summary>
    public string? Constraints { get; init; }

    /// <summary>How often it was run again after an error. The record with the highest number counts.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Retry { get; init; }

    /// <summary>
    /// What the solver's best model violates, as checked. With <see cref="Outcome.Unsat"/>, it claims that this is the
    /// least.
    /// </summary>
    public decimal? Violated { get; init; }

    /// <summary>Of a QUBO, for the reports. <see cref="Violated"/> is then its distance from a bound.</summary>
    public decimal? Value { get; init; }

    /// <summary>In a search for the fewest colors: those of the checked coloring.</summary>
    public int? ColorsUsed { get; init; }

    /// <summary>In a search for the fewest colors: those that the solver claims are needed.</summary>
    public int? ColorsNeeded { get; init; }

    /// <summary>Null unless the sweep has a target.</summary>
    public bool? ReachedTarget { get; init; }

    /// <summary>spcolor's time without its start and the reading.</summary>
    public double? SearchSeconds { get; init; }

    public long? Work { get; init; }

    public long? Sweeps { get; init; }

    public long? Flips { get; init; }

    public double? Complexity { get; init; }

    [JsonIgnore]
    public InstanceKey Key =>
        Instance is null ? new(Vertices, Alpha, Index) : new(0, 0, Index, new FileVersion(Instance, Sha256 ?? ""));

    [JsonIgnore]
    public bool IsDecided => Outcome is Outcome.Sat or Outcome.Unsat;

    /// <summary>For the success curves.</summary>
    [JsonIgnore]
    public bool IsSuccess => ReachedTarget ?? Outcome == Outcome.Sat;

    /// <summary>For the time to solution, where a refutation counts too.</summary>
    [JsonIgnore]
    public bool IsSolved => ReachedTarget ?? IsDecided;

    /// <summary>Whether it ended because it was done, so that its time says something.</summary>
    [JsonIgnore]
    public bool IsAnswered => Outcome != Outcome.Error && (IsDecided || IsSuccess);

    /// <summary>In the terms of the solver's <c>o</c> lines.</summary>
    [JsonIgnore]
    public decimal? Cost => Value ?? Violated;
}
