using System.Globalization;
using System.Text.Json;
using SpColor.CommandLine;

namespace SpColor.Cli;

internal static class StatsWriter
{
    public static void WriteIndented(Stream output, Action<Utf8JsonWriter> write)
    {
        using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        write(json);
        json.Flush();
        output.Write("\n"u8);
    }

    /// <summary>A figure that the run did not reach is null.</summary>
    public static void Write(
        Utf8JsonWriter json,
        Settings settings,
        Instance? instance,
        Outcome outcome,
        decimal? cut,
        double seconds,
        double? readSeconds,
        string? stoppedBy
    )
    {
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

        void Exact(string name, decimal? value)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(value?.ToString(CultureInfo.InvariantCulture) ?? "null");
        }

        SolverProgress statistics = outcome.Statistics;
        json.WriteStartObject();
        json.WriteString("status", Protocol.NameOf(outcome.Status));
        json.WriteString("algorithm", OptionValue.NameOf(settings.Algorithm));
        json.WriteString("engine", outcome.Engine);
        json.WriteString("provedBy", statistics.Prover);
        json.WriteNumber("seed", settings.Seed);
        json.WriteNumber("threads", settings.Threads);
        Optional("variables", instance?.VariableCount);
        Optional("constraints", instance?.ConstraintCount);
        json.WriteNumber("seconds", seconds);
        Optional("readSeconds", readSeconds);
        json.WriteNumber("searchSeconds", statistics.Elapsed.TotalSeconds);
        json.WriteNumber("work", statistics.Work);
        Optional("secondsToBest", statistics.TimeToBest?.TotalSeconds);
        Exact("workToBest", statistics.WorkToBest);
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
        Exact("cost", settings.Minimizes(instance) ? settings.CostOf(statistics, instance) : null);
        Exact("cut", settings.Minimizes(instance) ? cut : null);
        Optional("colors", settings.Colors?.Count);
        Optional("colorsUsed", outcome.ClassSizes?.Length ?? statistics.ColorsUsed);
        Optional("smallestClass", outcome.ClassSizes?.FirstOrDefault());
        Optional("largestClass", outcome.ClassSizes?.LastOrDefault());
        Optional("colorsNeeded", statistics.ColorsNeeded);
        Optional("complexity", statistics.Complexity);
        if (outcome.Result?.Biases is { } biases)
        {
            json.WriteBoolean("converged", biases.HasConverged);
        }

        Optional("kept", outcome.Kept);
        if (settings.Arguments.Solutions is not null)
        {
            json.WriteNumber("solutions", outcome.SolutionCount);
            json.WriteBoolean("allSolutions", outcome.Result?.HasAllSolutions == true);
        }

        if (outcome.Result?.Core is { } core)
        {
            json.WriteNumber("coreConstraints", core.Constraints.Count);
            json.WriteBoolean("coreIsMinimal", core.IsMinimal);
        }

        json.WriteString("stoppedBy", stoppedBy);
        json.WriteString("simd", Solver.VectorInstructions);
        json.WriteString("version", OptionParser.Version);
        json.WriteEndObject();
    }
}
