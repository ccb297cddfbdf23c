using System.Text.Json;
using SpColor.CommandLine;
using SpColor.Surveys;

namespace SpColor.Cli;

internal static class StatsWriter
{
    /// <summary>A figure that the run did not reach is null.</summary>
    public static void Write(
        Stream output,
        Settings settings,
        Instance? instance,
        SolveResult result,
        double seconds,
        double? readSeconds,
        string? stoppedBy
    )
    {
        using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        void Optional(string name, double? value)
        {
            json.WritePropertyName(name);
            if (value is { } number && double.IsFinite(number))
            {
                json.WriteNumberValue(number);
            }
            else
            {
                json.WriteNullValue();
            }
        }

        SolverProgress statistics = result.Statistics;
        json.WriteStartObject();
        json.WriteString("status", Protocol.NameOf(result.Status));
        json.WriteString("algorithm", OptionValue.NameOf(settings.Algorithm));
        json.WriteString("engine", result.Engine);
        json.WriteNumber("seed", settings.Seed);
        json.WriteNumber("threads", settings.Threads);
        Optional("variables", instance?.VariableCount);
        Optional("constraints", instance?.ConstraintCount);
        json.WriteNumber("seconds", seconds);
        Optional("readSeconds", readSeconds);
        json.WriteNumber("sweeps", statistics.Sweeps);
        json.WriteNumber("sweepSeconds", statistics.SweepTime.TotalSeconds);
        json.WriteNumber("flips", statistics.Flips);
        json.WriteNumber("nodes", statistics.Nodes);
        json.WriteNumber("conflicts", statistics.Conflicts);
        json.WriteStartObject("engines");
        foreach (EngineEffort engine in statistics.Engines)
        {
            json.WriteStartObject(engine.Name);
            json.WriteNumber("seconds", engine.Time.TotalSeconds);
            json.WriteNumber("work", engine.Work);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        Optional("bestViolated", statistics.BestViolated);
        Optional("colors", settings.Colors?.Count);
        Optional("colorsUsed", result.Colors?.Distinct().Count());
        Optional("colorsNeeded", statistics.ColorsNeeded);
        Optional("complexity", statistics.Complexity);
        if (result.Biases is { } biases)
        {
            json.WriteBoolean("converged", biases.HasConverged);
        }

        json.WriteString("stoppedBy", stoppedBy);
        json.WriteString("simd", Lanes.Description);
        json.WriteString("version", OptionParser.Version);
        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);
    }
}
