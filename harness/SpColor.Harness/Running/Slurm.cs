using System.Globalization;
using System.Text.RegularExpressions;
using SpColor.CommandLine;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>Submits a stored plan as a job array, a shard a task, and a report job that waits for the array.</summary>
internal sealed partial class Slurm(ExperimentFolder folder, IReadOnlyList<string> userOptions)
{
    /// <summary>
    /// A task is sized to last this long if every trial times out: short enough to backfill, long enough to be worth
    /// scheduling.
    /// </summary>
    private const double TaskSeconds = 900;

    private readonly string root = Path.GetFullPath(folder.Path);

    public static void CheckOptions(IEnumerable<string> options)
    {
        if (options.FirstOrDefault(option => ReservedOption().IsMatch(option)) is { } reserved)
        {
            throw new UserError($"the harness sets sbatch's '{reserved}' itself; use --tasks to size the array");
        }
    }

    /// <summary>The most tasks that an array indexed from 0 may have, from <c>scontrol show config</c>.</summary>
    public static int ArrayLimit(string configuration) =>
        ArrayLimitSetting()
            .Matches(configuration)
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(1001)
            .Min();

    public static int TaskCount(Plan plan, int? asked, int jobs, int limit)
    {
        double wanted = asked
            ?? Math.Max(
                2,
                Math.Ceiling(plan.InstanceCount * plan.Solvers.Length * plan.Timeout / (TaskSeconds * jobs))
            );
        return limit > 0
            ? (int)Math.Min(wanted, Math.Min(limit, plan.InstanceCount))
            : throw new UserError("this cluster does not allow job arrays; use --shard");
    }

    public (int Tasks, string ArrayJob, string ReportJob) Submit(Plan plan, int? askedTasks, int jobs)
    {
        int tasks = TaskCount(plan, askedTasks, jobs, ArrayLimit(Programs.Call("scontrol", "show", "config")));
        string task =
            ShellWords.Join([.. Programs.Harness, "sweep", "--out", root, "--jobs", $"{jobs}", "--shard"])
            + $" \"$((SLURM_ARRAY_TASK_ID + 1))/{tasks}\"";
        string array = Batch("sweep", task, "%A_%a", [$"--cpus-per-task={jobs}"], $"--array=0-{tasks - 1}");
        try
        {
            // "afterany", so that the report also names what a failed task left out.
            return (
                tasks,
                array,
                Batch(
                    "report",
                    ShellWords.Join([.. Programs.Harness, "report", root]),
                    "%j",
                    [],
                    $"--dependency=afterany:{array}"
                )
            );
        }
        catch (UserError fault)
        {
            throw new UserError(
                $"array job {array} is submitted, but its report job is not; run 'report' when it ends. {fault.Message}"
            );
        }
    }

    [GeneratedRegex(@"^(-a|--array\b|--wrap\b)")]
    private static partial Regex ReservedOption();

    [GeneratedRegex(@"(?:^MaxArraySize\s*=\s*|max_array_tasks=)(\d+)", RegexOptions.Multiline)]
    private static partial Regex ArrayLimitSetting();

    /// <summary>
    /// The user's options come after the defaults, which they override, and before the one that the job depends on.
    /// Returns the job's id.
    /// </summary>
    private string Batch(string name, string command, string logPattern, string[] defaults, string essential)
    {
        string logs = Directory.CreateDirectory(Path.Combine(root, "slurm")).FullName;
        string script = Path.Combine(logs, $"{name}.sh");
        File.WriteAllText(script, $"#!/bin/sh\nexec {command}\n");
        string log = Path.Combine(logs.Replace("%", "%%", StringComparison.Ordinal), $"{name}-{logPattern}.log");
        return Programs
            .Call([
                "sbatch",
                "--parsable",
                $"--job-name=spcolor-{name}",
                $"--output={log}",
                .. defaults,
                .. userOptions,
                essential,
                script,
            ])
            .Split('\n')[^1]
            .Split(';')[0];
    }
}
