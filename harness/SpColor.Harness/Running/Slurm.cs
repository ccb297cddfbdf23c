using System.Globalization;
using System.Text.RegularExpressions;
using SpColor.CommandLine;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>Submits what a stored plan still lacks as a job array, and a report job that waits for the array.</summary>
internal sealed partial class Slurm(ExperimentFolder folder, SbatchOptions userOptions)
{
    /// <summary>
    /// A task is sized to last this long if every trial times out: short enough to backfill, long enough to be worth
    /// scheduling.
    /// </summary>
    private const double TaskSeconds = 900;

    private readonly string root = Path.GetFullPath(folder.Path);

    /// <summary>Trials at a time in each task.</summary>
    public int Jobs { get; init; } = 1;

    /// <summary>The size of the array, or null to choose it.</summary>
    public int? Tasks { get; init; }

    public int? MaxRunning { get; init; }

    public bool RetriesErrors { get; init; }

    private string Logs => Directory.CreateDirectory(Path.Combine(root, "slurm")).FullName;

    /// <summary>The most tasks that an array indexed from 0 may have, from <c>scontrol show config</c>.</summary>
    public static int ArrayLimit(string configuration) =>
        ArrayLimitSetting()
            .Matches(configuration)
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(1001)
            .Min();

    public int TaskCount(IReadOnlyCollection<PendingInstance> pending, double timeout, int limit)
    {
        if (limit <= 0)
        {
            throw new UserError("this cluster does not allow job arrays; use --shard");
        }

        double instanceSeconds = pending.Max(instance => instance.Solvers.Length) * timeout;
        double instancesEach = Jobs * Math.Max(1, Math.Floor(TaskSeconds / instanceSeconds));
        double wanted = Tasks ?? Math.Max(2, Math.Ceiling(pending.Count / instancesEach));
        return (int)Math.Min(wanted, Math.Min(limit, pending.Count));
    }

    /// <summary>Returns what to tell the user.</summary>
    public string Submit(IReadOnlyCollection<PendingInstance> pending, double timeout)
    {
        int tasks = TaskCount(pending, timeout, ArrayLimit(Configuration()));
        List<PendingInstance>[] hands = Deal.Among(pending, tasks);
        string deal = Path.Combine(Logs, $"deal-{DateTime.UtcNow:yyyyMMdd'T'HHmmss.fff}.jsonl");
        Deal.Write(deal, hands);

        string[] retry = RetriesErrors ? ["--retry-errors"] : [];
        string task = ShellWords.Join([
            .. Programs.Harness,
            "sweep",
            "--out",
            root,
            "--jobs",
            $"{Jobs}",
            "--deal",
            deal,
            .. retry,
            "--shard",
        ]);
        string array = $"--array=0-{tasks - 1}{(MaxRunning is null ? "" : $"%{MaxRunning}")}";
        string[] command = Sbatch(
            "sweep",
            $"{task} \"$((SLURM_ARRAY_TASK_ID + 1))/{tasks}\"",
            "%A_%a",
            [$"--cpus-per-task={Jobs}"],
            [array]
        );
        double longest = hands.Max(hand =>
            Math.Ceiling((double)hand.Count / Jobs) * hand.Max(instance => instance.Solvers.Length)
        );
        string size = $"with {tasks} tasks of at most {Math.Ceiling(longest * timeout / 60)} min of timeouts each";
        if (userOptions.IsTestOnly)
        {
            (int exitCode, _, string estimate) = Programs.Try(command);
            File.Delete(deal);
            return exitCode == 0
                ? $"{estimate}\nnothing was submitted; it would be an array {size}"
                : throw new UserError($"sbatch failed with exit code {exitCode}: {estimate}");
        }

        Job job = Job.Parse(Programs.Call(command));
        return $"submitted array job {job.Id} {size}, and report job {SubmitReport(job)}\nthe report will be {folder.PathOf("report.html")}";
    }

    [GeneratedRegex(@"(?:^MaxArraySize\s*=\s*|max_array_tasks=)(\d+)", RegexOptions.Multiline)]
    private static partial Regex ArrayLimitSetting();

    [GeneratedRegex(@"^(\d+)(?:;(.+))?$", RegexOptions.Multiline)]
    private static partial Regex JobLine();

    /// <summary>Of every cluster that the array might go to.</summary>
    private string Configuration() =>
        userOptions.Clusters is [] or ["all"]
            ? Programs.Call("scontrol", "show", "config")
            : string.Join(
                '\n',
                userOptions.Clusters.Select(cluster =>
                    Programs.Call("scontrol", $"--clusters={cluster}", "show", "config")
                )
            );

    private string SubmitReport(Job array)
    {
        // "afterany", so that the report also names what a failed task left out. A job id means nothing on another
        // cluster.
        string[] cluster = array.Cluster is null ? [] : [$"--clusters={array.Cluster}"];
        string report = ShellWords.Join([.. Programs.Harness, "report", root]);
        try
        {
            return Job.Parse(
                Programs.Call(Sbatch("report", report, "%j", [], [$"--dependency=afterany:{array.Id}", .. cluster]))
            ).Id;
        }
        catch (UserError fault)
        {
            throw new UserError(
                $"array job {array.Id} is submitted, but its report job is not; run 'report' when it ends. {fault.Message}"
            );
        }
    }

    /// <summary>
    /// The user's options come after the defaults, which they override, and before those that the job depends on.
    /// </summary>
    private string[] Sbatch(string name, string command, string logPattern, string[] defaults, string[] essentials)
    {
        string script = Path.Combine(Logs, $"{name}.sh");
        File.WriteAllText(script, $"#!/bin/sh\nexec {command}\n");
        string log = Path.Combine(Logs.Replace("%", "%%", StringComparison.Ordinal), $"{name}-{logPattern}.log");
        return
        [
            "sbatch",
            "--parsable",
            $"--job-name=spcolor-{name}",
            $"--output={log}",
            .. defaults,
            .. userOptions.Words,
            .. essentials,
            script,
        ];
    }

    private sealed record Job(string Id, string? Cluster)
    {
        public static Job Parse(string printed)
        {
            Match line = JobLine().Matches(printed).LastOrDefault()
                ?? throw new UserError(
                    "sbatch printed no job id, so it is not known whether anything was submitted; see squeue"
                );
            return new Job(line.Groups[1].Value, line.Groups[2].Success ? line.Groups[2].Value : null);
        }
    }
}
