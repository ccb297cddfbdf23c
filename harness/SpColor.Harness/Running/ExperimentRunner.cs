using System.Collections.Concurrent;
using SpColor.Harness.Experiments;
using SpColor.Harness.Placing;

namespace SpColor.Harness.Running;

/// <summary>Runs the trials that one shard of a plan still lacks, and records each as it ends.</summary>
internal sealed class ExperimentRunner : IDisposable
{
    private readonly ExperimentFolder folder;
    private readonly Plan plan;
    private readonly TrialLog log;
    private readonly string scratch;
    private readonly bool placesTrials;
    private readonly PendingInstance[] pending;
    private readonly Dictionary<SolverSpec, SolverCommand> commands;
    private readonly Dictionary<string, InstanceFile> files;
    private readonly Lock gate = new();

    public ExperimentRunner(ExperimentFolder folder, Plan plan, Shard shard, TrialLog log, bool retriesErrors)
    {
        this.folder = folder;
        this.plan = plan;
        this.log = log;
        scratch = folder.PathOf($".scratch{shard.Suffix}");
        Trials = folder.ReadTrials();
        pending = PendingInstance.In(plan, shard, Trials, retriesErrors);
        placesTrials = shard == Shard.Whole && plan.UnplacedCount > 0;
        files = (plan.Files ?? []).ToDictionary(file => file.Name);

        // A solver that has nothing left to do need not be installed any more.
        commands = pending
            .SelectMany(instance => instance.Solvers)
            .Union(placesTrials ? plan.ActiveSolvers : [])
            .ToDictionary(solver => solver, solver => new SolverCommand(solver, plan));
    }

    /// <summary>The trials of all shards, as of the start, and this shard's since.</summary>
    public TrialSet Trials { get; }

    public int PendingCount =>
        pending.Sum(instance => instance.Solvers.Length)
        + (placesTrials ? (int)plan.UnplacedCount * plan.ActiveSolvers.Length : 0);

    /// <summary>
    /// Calls <paramref name="onTrial"/> after each trial, never twice at once. A trial that is cancelled is not
    /// recorded.
    /// </summary>
    public void Run(int jobs, Action onTrial, CancellationToken cancellation)
    {
        ThreadPool.SetMinThreads(Math.Max(jobs + 1, Environment.ProcessorCount), 1);
        using var pauses = new PauseWatch();
        var runner = new TrialRunner(plan, pauses);
        var options = new ParallelOptions { MaxDegreeOfParallelism = jobs, CancellationToken = cancellation };
        RunAll(pending, runner, options, onTrial);
        Plan placed = plan;
        while (placesTrials && Placer.NextRound(placed, Trials) is { } next)
        {
            // A round is stored before it runs, so that an interrupted sweep goes on as it would have.
            placed = folder.Adopt(next);
            RunAll(PendingInstance.In(placed, Shard.Whole, Trials, retriesErrors: false), runner, options, onTrial);
        }
    }

    public void Dispose()
    {
        if (Directory.Exists(scratch))
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private void RunAll(PendingInstance[] instances, TrialRunner runner, ParallelOptions options, Action onTrial) =>
        Parallel.ForEach(
            Partitioner.Create(instances.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering),
            options,
            instance =>
            {
                InstanceFile? file = instance.Key.File is null ? null : files[instance.Key.File.Name];
                using var place = new InstanceFolder(plan, instance.Key, file, scratch);
                foreach (SolverSpec solver in instance.Solvers)
                {
                    Trial trial = runner.Run(commands[solver], instance.Key, place, options.CancellationToken);
                    lock (gate)
                    {
                        Record(trial, place);
                        onTrial();
                    }
                }
            }
        );

    private void Record(Trial trial, InstanceFolder place)
    {
        int retry = Trials.Find(trial.Key, trial.Solver)?.Retry + 1 ?? 0;
        List<Trial> records = Trials.Add(trial with { Retry = retry });
        if (records.Exists(record => record.Outcome == Outcome.Error))
        {
            place.Keep(folder.PathOf("errors"));
        }

        records.ForEach(log.Append);
    }
}
