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
    [JsonIgnore]
    public InstanceKey Instance => new(Vertices, Alpha, Index);

    [JsonIgnore]
    public bool IsDecided => Outcome is Outcome.Sat or Outcome.Unsat;
}
