using System.Text.RegularExpressions;
using SpColor.CommandLine;
using SpColor.Harness.Experiments;
using SpColor.Harness.Running;

namespace SpColor.Harness.Clusters;

/// <summary>Submits what a stored plan still lacks as a job array, and a report job that waits for the array.</summary>
internal sealed partial class Slurm(ExperimentFolder folder, SbatchOptions userOptions)
{
    /// <summary>
    /// A task is sized to last this long if every trial times out: short enough to backfill, long enough to be worth
    /// scheduling.
    /// </summary>
    private const double TaskSeconds = 900;

    private const int ReportMinutes = 30;

    private readonly string root = Path.GetFullPath(folder.Path);
    private readonly ClusterLimits limits = new(userOptions);

    /// <summary>Trials at a time in each task.</summary>
    public int Jobs { get; init; } = 1;

    /// <summary>The size of the array, or null to choose it.</summary>
    public int? Tasks { get; init; }

    public int? MaxRunning { get; init; }

    public bool RetriesErrors { get; init; }

    public bool IsTestOnly => userOptions.IsTestOnly;

    private string Logs => Directory.CreateDirectory(Path.Combine(root, "slurm")).FullName;

    /// <summary>Any other run would repeat the array's trials, or make its tasks fail.</summary>
    public static void RefuseWhileQueued(ExperimentFolder folder)
    {
        // The folder may have been copied to a machine without Slurm.
        bool mayBeQueued = File.Exists(JobFileOf(folder)) && Programs.Find("squeue") is not null;
        if (mayBeQueued && SlurmJob.Parse(File.ReadAllText(JobFileOf(folder))) is { IsQueued: true } array)
        {
            throw new UserError(
                $"{folder.Path}: array job {array.Id} has not ended; wait for it, or cancel it with 'scancel {array.Id}'"
            );
        }
    }

    /// <summary>Refuses while an earlier array or a local sweep is at work, since new tasks would repeat its trials.</summary>
    public FileLock ClaimSubmission()
    {
        FileLock turn = FileLock.TryTake(folder.PathOf("locks", "submission"))
            ?? throw new UserError($"{folder.Path}: another submission is under way; wait for it to end");
        try
        {
            RefuseWhileQueued(folder);
            TrialLog.RefuseAnyWriter(folder);
            return turn;
        }
        catch
        {
            turn.Dispose();
            throw;
        }
    }

    public int TaskCount(Plan plan, IReadOnlyCollection<PendingInstance> pending, int limit)
    {
        if (limit <= 0)
        {
            throw new UserError("this cluster does not allow job arrays; use --shard");
        }

        double instancesEach = Jobs * Math.Max(1, Math.Floor(TaskSeconds / LongestSeconds(plan, pending)));
        double wanted = Tasks ?? Math.Max(2, Math.Ceiling(pending.Count / instancesEach));
        return (int)Math.Min(wanted, Math.Min(limit, pending.Count));
    }

    /// <summary>Returns whether the jobs have ended, as they have after <c>--wait</c>.</summary>
    public bool Submit(Plan plan, IReadOnlyCollection<PendingInstance> pending, Action<string> tell)
    {
        int tasks = TaskCount(plan, pending, limits.Tasks);
        if (RoomInQueue(tasks + 1) - 1 is > 0 and int fewer && fewer < tasks)
        {
            tell($"your limit on submitted jobs leaves room for {fewer} tasks and the report job");
            tasks = fewer;
        }

        Attempt array = SubmitArray(plan, pending, tasks);
        if (userOptions.IsTestOnly && array.ExitCode == 0)
        {
            tell($"{array.Errors}\nnothing was submitted; it would be an array {array.Size}");
            return false;
        }

        SlurmJob job = array.Job;
        File.WriteAllText(JobFileOf(folder), $"{job}\n");
        if (userOptions.Waits)
        {
            tell($"waiting for array job {job.Id}");
        }

        tell(
            $"submitted array job {job.Id} {array.Size}, and report job {SubmitReport(job).Id}\nthe report will be {folder.PathOf("report.html")}"
        );
        return userOptions.Waits;
    }

    /// <summary>It holds the id of the last array.</summary>
    private static string JobFileOf(ExperimentFolder folder) => folder.PathOf("slurm", "array");

    /// <summary>The longest that any one instance may take with all its solvers.</summary>
    private static double LongestSeconds(Plan plan, IEnumerable<PendingInstance> pending) =>
        pending.Max(instance => instance.Solvers.Sum(plan.LongestSeconds));

    [GeneratedRegex("MaxSubmit|job submit limit")]
    private static partial Regex JobLimit();

    private Attempt SubmitArray(Plan plan, IReadOnlyCollection<PendingInstance> pending, int tasks)
    {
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
        double Rounds(List<PendingInstance> hand) => Math.Ceiling((double)hand.Count / Jobs);
        double busy = Math.Ceiling(hands.Max(hand => Rounds(hand) * LongestSeconds(plan, hand)) / 60);

        // The rest is for making instances and checking answers. A proof takes longer to check than to find.
        const double SecondsPerTrial = 2;
        const double SpareMinutes = 5;
        double trials = hands.Max(hand => Rounds(hand) * hand.Max(instance => instance.Solvers.Length));
        int? minutes = TimeLimitFor((busy * (plan.Proofs ? 4 : 1.25)) + (trials * SecondsPerTrial / 60) + SpareMinutes);
        int threads = pending.SelectMany(instance => instance.Solvers).Distinct().Max(SolverCommand.ThreadsOf);
        Attempt attempt = Sbatch(
            "sweep",
            $"{task} \"$((SLURM_ARRAY_TASK_ID + 1))/{tasks}\"",
            "%A_%a",
            [$"--cpus-per-task={Jobs * threads}", .. TimeOption(minutes)],
            [$"--array=0-{tasks - 1}{(MaxRunning is null ? "" : $"%{MaxRunning}")}"]
        );
        if (SlurmJob.Parse(attempt.Output) is null)
        {
            File.Delete(deal);
        }

        string cut =
            minutes < busy ? $"; the partition allows only {minutes} min, so submit again if trials are left" : "";
        return attempt with
        {
            Size = $"with {tasks} tasks that take about {busy} min each if no trial ends early{cut}",
        };
    }

    /// <summary>
    /// How many of the wanted jobs the user may still submit. The limit may be one of the
    /// account, the partition or the quality of service, so Slurm itself is asked.
    /// </summary>
    private int RoomInQueue(int wanted)
    {
        (int accepted, int refused) = (0, wanted + 1);
        for (int jobs = wanted; refused - accepted > 1; jobs = (accepted + refused) / 2)
        {
            bool isOver = Sbatch("test", "true", "%j", [], ["--test-only", $"--array=0-{jobs - 1}"]).IsOverJobLimit;
            (accepted, refused) = isOver ? (accepted, jobs) : (jobs, refused);
        }

        return accepted;
    }

    /// <summary>Null if the user has set one.</summary>
    private int? TimeLimitFor(double minutes)
    {
        const int Year = 365 * 24 * 60;
        return userOptions.HasTimeLimit ? null : (int)Math.Min(Math.Ceiling(minutes), limits.Minutes ?? Year);
    }

    private static string[] TimeOption(int? minutes) => minutes is null ? [] : [$"--time={minutes}"];

    private SlurmJob SubmitReport(SlurmJob array)
    {
        // "afterany", so that the report also names what a failed task left out.
        string[] wait = userOptions.Waits ? ["--wait"] : [];
        try
        {
            return Sbatch(
                "report",
                ShellWords.Join([.. Programs.Harness, "report", root]),
                "%j",
                TimeOption(TimeLimitFor(ReportMinutes)),
                [$"--dependency=afterany:{array.Id}", .. array.ClusterOption, .. wait]
            ).Job;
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
    private Attempt Sbatch(string name, string command, string logPattern, string[] defaults, string[] essentials)
    {
        string script = Path.Combine(Logs, $"{name}.sh");
        File.WriteAllText(script, $"#!/bin/sh\nexec {command}\n");
        string log = Path.Combine(Logs.Replace("%", "%%", StringComparison.Ordinal), $"{name}-{logPattern}.log");
        (int exitCode, string output, string errors) = Programs.Try([
            "sbatch",
            "--parsable",
            $"--job-name=spcolor-{name}",
            $"--output={log}",
            .. defaults,
            .. userOptions.Words,
            .. essentials,
            script,
        ]);
        return new Attempt(exitCode, output, errors);
    }

    private sealed record Attempt(int ExitCode, string Output, string Errors, string Size = "")
    {
        public bool IsOverJobLimit => ExitCode != 0 && JobLimit().IsMatch(Errors);

        /// <summary>The exit code does not matter here: under <c>--wait</c>, sbatch passes on that of a failed task.</summary>
        public SlurmJob Job =>
            SlurmJob.Parse(Output)
            ?? throw new UserError(
                ExitCode == 0
                    ? "sbatch printed no job id, so it is not known whether anything was submitted; see squeue"
                    : $"sbatch failed with exit code {ExitCode}: {Errors}"
            );
    }
}
