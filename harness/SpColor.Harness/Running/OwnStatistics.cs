using System.Text.Json;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>The part of spcolor's <c>--stats</c> file that is kept with a trial.</summary>
internal sealed record OwnStatistics(
    long Sweeps,
    long Flips,
    double? Complexity = null,
    string? StoppedBy = null,
    int? ColorsNeeded = null,
    double? SearchSeconds = null,
    long? Work = null
)
{
    public bool TimedOut => StoppedBy == "timeout";

    public bool WasSignalled => StoppedBy is not (null or "timeout" or "work" or "target");

    /// <summary>Null if the solver did not live to write it.</summary>
    public static OwnStatistics? Read(string path)
    {
        try
        {
            return File.Exists(path) ? ExperimentJson.Parse<OwnStatistics>(File.ReadAllText(path)) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
