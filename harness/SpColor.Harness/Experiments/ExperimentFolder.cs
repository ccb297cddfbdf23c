using System.Text.Json;
using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>An experiment's directory: its plan, and the trials and runs of all its shards.</summary>
internal sealed class ExperimentFolder(string path)
{
    public string Path => path;

    private string PlanPath => PathOf("plan.json");

    public string PathOf(params string[] names) => System.IO.Path.Combine([path, .. names]);

    /// <summary>Null if the folder has none.</summary>
    public Plan? ReadPlan()
    {
        if (!File.Exists(PlanPath))
        {
            return null;
        }

        if (ReadJson<Versioned>(PlanPath).Version is int version and (< 1 or > Plan.CurrentVersion))
        {
            throw new UserError(
                $"{PlanPath}: the plan has version {version}, but this harness reads up to version {Plan.CurrentVersion}; use a newer spcolor"
            );
        }

        Plan plan = ReadJson<Plan>(PlanPath);
        return plan.IsSound
            ? plan
            : throw new UserError($"{PlanPath}: the plan is damaged: a list is empty or a number is out of range");
    }

    /// <summary>
    /// Stores the plan, joined with the folder's own if it has one, and returns the result. Shards may do so at once.
    /// </summary>
    /// <param name="asked">The user's latest word.</param>
    /// <param name="correctsErrors">Whether a solver that has errors may get another command.</param>
    /// <param name="complete">A last change before it is stored, which may also refuse it.</param>
    public Plan Adopt(Plan asked, bool correctsErrors = false, Func<Plan, Plan>? complete = null)
    {
        using FileLock guard = Lock();
        Plan plan = Covering(asked, correctsErrors);
        plan = complete?.Invoke(plan) ?? plan;
        WriteJson(PlanPath, plan with { Version = plan.LowestVersion });
        return plan;
    }

    /// <summary>The plan that <see cref="Adopt"/> would store.</summary>
    public Plan Covering(Plan asked, bool correctsErrors)
    {
        Plan? stored = ReadPlan();
        if (stored is null && TrialFiles().Any(file => new FileInfo(file).Length > 0))
        {
            throw new UserError(
                $"{path}: it has trials but no plan.json, so they cannot be told apart from new ones; restore the plan or use another folder"
            );
        }

        IEnumerable<Trial> errors = correctsErrors
            ? ReadTrials().All.Where(trial => trial.Outcome == Outcome.Error)
            : [];
        var merger = new PlanMerger(path)
        {
            IsUpdate = true,
            Correctable = errors.Select(trial => trial.Solver).ToHashSet(),
        };
        Plan plan = stored is null ? asked : merger.Merge(stored, asked);
        if (plan.ActiveSolvers.Length == 0)
        {
            throw new UserError($"{path}: --drop would leave no solver; add another one in the same command");
        }

        return plan;
    }

    /// <summary>
    /// Creates the folder if need be, and keeps other experiments from changing its plan or claiming a shard.
    /// </summary>
    public FileLock Lock()
    {
        UserError.Guard(path, "create", () => Directory.CreateDirectory(path));
        return FileLock.Await(PathOf("locks", "plan"));
    }

    public TrialSet ReadTrials()
    {
        var trials = new TrialSet();
        foreach (Trial trial in TrialFiles().SelectMany(TrialLog.Read))
        {
            trials.Add(trial);
        }

        return trials;
    }

    /// <summary>The N of each split that has written trials here.</summary>
    public IEnumerable<int> ShardCounts() =>
        TrialFiles()
            .Select(file =>
                int.TryParse(System.IO.Path.GetFileNameWithoutExtension(file).Split("-of-")[^1], out int count)
                    ? count
                    : 0
            )
            .Where(count => count > 1);

    public IEnumerable<RunRecord> ReadRuns() =>
        Directory.Exists(PathOf("runs"))
            ? Directory.GetFiles(PathOf("runs"), "*.json").Order(StringComparer.Ordinal).Select(ReadJson<RunRecord>)
            : [];

    public void Record(RunRecord run, Shard shard)
    {
        Directory.CreateDirectory(PathOf("runs"));
        WriteJson(PathOf("runs", $"{DateTime.UtcNow:yyyyMMdd'T'HHmmss.fff}{shard.Suffix}.json"), run);
    }

    private static T ReadJson<T>(string file)
    {
        try
        {
            return ExperimentJson.Parse<T>(UserError.Guard(file, "read", () => File.ReadAllText(file)));
        }
        catch (JsonException fault)
        {
            throw new UserError(
                $"{file}:{fault.LineNumber + 1}: the file is damaged: {fault.Message.Split(" Path:")[0]}"
            );
        }
    }

    /// <summary>By way of a rename, so that the file is whole at any moment.</summary>
    private static void WriteJson<T>(string file, T content)
    {
        using (var draft = new FileStream(file + ".new", FileMode.Create))
        {
            JsonSerializer.Serialize(draft, content, ExperimentJson.Document);
            draft.WriteByte((byte)'\n');
            draft.Flush(flushToDisk: true);
        }

        File.Move(file + ".new", file, overwrite: true);
    }

    private string[] TrialFiles() => [.. Directory.GetFiles(path, "trials*.jsonl").Order(StringComparer.Ordinal)];

    private sealed record Versioned(int Version);
}
