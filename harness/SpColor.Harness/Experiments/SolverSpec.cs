using System.Text.Json.Serialization;

namespace SpColor.Harness.Experiments;

/// <summary>One of spcolor's algorithms by name, or with a <paramref name="Command"/>, an external solver.</summary>
internal sealed record SolverSpec(string Name, string? Command = null)
{
    /// <summary>For a variant: the options that spcolor is run with.</summary>
    public string? Options { get; init; }

    /// <summary>How it was run before a correction. Trials that were no errors then still count.</summary>
    public string? Formerly { get; init; }

    /// <summary>Whether it is neither run nor reported any more.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Dropped { get; init; }

    /// <summary>Whether it stands for one engine, and not for auto, a variant or another program.</summary>
    [JsonIgnore]
    public bool IsNamedAlgorithm => Command is null && Options is null && Name != "auto";

    /// <summary>Equal for two solvers that do the same.</summary>
    [JsonIgnore]
    public string Recipe => Command ?? (Options is null ? "built in" : $"spcolor {Options}");
}
