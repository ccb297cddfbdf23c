using System.Collections.Concurrent;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>Runs the trials that one shard of a plan still lacks, and records each as it ends.</summary>
internal sealed class ExperimentRunner : IDisposable
{
    private readonly ExperimentFolder folder;
    private readonly Plan plan;
    private readonly TrialLog log;
    private readonly string scratch;
    private readonly (InstanceKey Key, SolverCommand[] Solvers)[] pending;
    private readonly Lock gate = new();

    public ExperimentRunner(ExperimentFolder folder, Plan plan, Shard shard, TrialLog log)
    {
        (this.folder, this.plan, this.log) = (folder, plan, log);
        scratch = folder.PathOf($".scratch{shard.Suffix}");
        folder.ReadTrials(Trials);

        // A solver that has nothing left to do need not be installed any more.
        var commands = new ConcurrentDictionary<SolverSpec, SolverCommand>();
        pending =
        [
            .. plan.Instances()
                .Where(shard.Holds)
                .Select(key =>
                    (
                        Key: key,
                        Solvers: plan.Solvers.Where(solver => !Trials.Has(key, solver.Name))
                            .Select(solver => commands.GetOrAdd(solver, _ => new SolverCommand(solver, plan.Timeout)))
                            .ToArray()
                    )
                )
                .Where(task => task.Solvers.Length > 0),
        ];
    }

    /// <summary>The trials of all shards, as of the start, and this shard's since.</summary>
    public TrialSet Trials { get; } = new();

    public int PendingCount => pending.Sum(task => task.Solvers.Length);

    /// <summary>
    /// Calls <paramref name="onTrial"/> after each trial, never twice at once. A trial that is cancelled is not
    /// recorded.
    /// </summary>
    public void Run(int jobs, Action onTrial, CancellationToken cancellation)
    {
        ThreadPool.SetMinThreads(Math.Max(jobs + 1, Environment.ProcessorCount), 1);
        var options = new ParallelOptions { MaxDegreeOfParallelism = jobs, CancellationToken = cancellation };
        Parallel.ForEach(
            Partitioner.Create(pending.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering),
            options,
            task =>
            {
                using var instance = new InstanceTrials(plan, task.Key, scratch);
                foreach (SolverCommand solver in task.Solvers)
                {
                    Trial trial = instance.Run(solver, cancellation);
                    lock (gate)
                    {
                        Record(trial, instance);
                        onTrial();
                    }
                }
            }
        );
    }

    public void Dispose()
    {
        if (Directory.Exists(scratch))
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private void Record(Trial trial, InstanceTrials instance)
    {
        List<Trial> records = Trials.Add(trial);
        if (records.Exists(record => record.Outcome == Outcome.Error))
        {
            instance.Keep(folder.PathOf("errors"));
        }

        records.ForEach(log.Append);
    }
}
