using SpColor.Harness.Checking;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>Runs a solver on an instance until there is a run that nothing from outside has disturbed.</summary>
internal sealed class TrialRunner(Plan plan, PauseWatch pauses)
{
    /// <summary>A run that is disturbed this often in one way always will be, as by a limit on memory.</summary>
    private const int MostRuns = 3;

    /// <summary>HUP, INT, QUIT, KILL, USR1, USR2 and TERM, which users and schedulers send.</summary>
    private static readonly int[] OutsideSignals = [1, 2, 3, 9, 10, 12, 15];

    /// <summary>
    /// A scheduler signals one process after another, so the harness's own turn may be about to come.
    /// </summary>
    private static readonly TimeSpan SignalSpread = TimeSpan.FromSeconds(0.3);

    public Trial Run(SolverCommand solver, InstanceKey key, InstanceFolder folder, CancellationToken cancellation)
    {
        int kills = 0,
            suspensions = 0;
        bool hasGivenUpBefore = false;
        while (true)
        {
            int pausesBefore = pauses.Count();
            (ProcessResult process, OwnStatistics? statistics) = Execute(solver, key, folder, cancellation);
            Trial Result(Verdict verdict) => Record(solver, key, folder.Instance, process, verdict, statistics);

            bool timedOut = process.WasStopped || statistics is { TimedOut: true };
            if (process.WasSuspended || pauses.Count() != pausesBefore)
            {
                if (solver.IsLimitedByWork && !timedOut)
                {
                    // The pause has spoiled only the clock.
                    process = process with { WallSeconds = process.CpuSeconds };
                    statistics = statistics is null ? null : statistics with { SearchSeconds = null };
                }
                else if (++suspensions < MostRuns)
                {
                    Console.Error.WriteLine($"warning: {solver.Name} was suspended on {key}, and is run again");
                    continue;
                }
                else
                {
                    return Result(
                        Failure(
                            $"suspended in {MostRuns} runs, as under gang scheduling; use --work, or a partition that does not suspend jobs"
                        )
                    );
                }
            }

            if (solver.IsLimitedByWork && (timedOut || process.WallSeconds > solver.Timeout))
            {
                return Result(Failure("the timeout came before the work was done; raise --timeout"));
            }

            Verdict verdict = Judge(solver, folder, process, cancellation);
            bool isDecided = verdict.Outcome is Outcome.Sat or Outcome.Unsat;
            bool wasKilled =
                OutsideSignals.Contains(process.ExitCode - 128) || (statistics is { WasSignalled: true } && !isDecided);
            if (wasKilled && !process.WasStopped)
            {
                cancellation.WaitHandle.WaitOne(SignalSpread);
                cancellation.ThrowIfCancellationRequested();
                if (++kills < MostRuns)
                {
                    continue;
                }

                string signal = statistics?.StoppedBy ?? $"signal {process.ExitCode - 128}";
                verdict = Failure(
                    $"ended by {signal} in {MostRuns} runs; it may be over a limit on memory or CPU time"
                );
            }
            else if (!solver.IsOwn && Referee.HasGivenUp(plan, verdict, process) && !hasGivenUpBefore)
            {
                // A solver that catches a signal looks as if it gave up or failed, so that counts only if it does so
                // again.
                hasGivenUpBefore = true;
                continue;
            }

            return Result(verdict);
        }
    }

    private static Verdict Failure(string detail) => new(Outcome.Error, detail);

    private Verdict Judge(
        SolverCommand solver,
        InstanceFolder folder,
        ProcessResult process,
        CancellationToken cancellation
    )
    {
        string stem = folder.StemFor(solver.Name);
        using Stream output = solver.WritesResult ? ResultFile.Open($"{stem}.result") : File.OpenRead($"{stem}.out");
        Verdict verdict = Referee.Judge(
            plan with
            {
                Timeout = solver.Timeout,
            },
            folder.ModelFor(solver),
            process,
            output
        );
        return plan.Proofs && verdict.Outcome == Outcome.Unsat
            ? Referee.JudgeProof(folder.Encoding, $"{stem}.proof", cancellation)
            : verdict;
    }

    private (ProcessResult, OwnStatistics?) Execute(
        SolverCommand solver,
        InstanceKey key,
        InstanceFolder folder,
        CancellationToken cancellation
    )
    {
        string stem = folder.StemFor(solver.Name);
        string statisticsPath = $"{stem}.stats";
        Dictionary<string, string> values = solver.FileKinds.ToDictionary(kind => kind, folder.Write);
        values["timeout"] = $"{solver.Timeout}";

        // Nine digits, which every solver takes.
        values["seed"] = $"{plan.SeedOf(key) % 1_000_000_000}";
        values["result"] = $"{stem}.result";
        File.Delete(values["result"]);
        values["proof"] = $"{stem}.proof";
        File.Delete(values["proof"]);
        values["target"] = $"{plan.Target}";
        if (solver.IsOwn)
        {
            values["stats"] = statisticsPath;
            File.Delete(statisticsPath);
        }

        ProcessResult process = MeasuredProcess.Run(solver.With(values), stem, solver.Limit, cancellation);
        return (process, solver.IsOwn ? OwnStatistics.Read(statisticsPath) : null);
    }

    private Trial Record(
        SolverCommand solver,
        InstanceKey key,
        Instance instance,
        ProcessResult process,
        Verdict verdict,
        OwnStatistics? statistics
    )
    {
        decimal alpha = key.File is null
            ? key.Alpha
            : Math.Round((decimal)instance.ConstraintCount / Math.Max(1, instance.VariableCount), 6);
        return new Trial(
            solver.Name,
            instance.VariableCount,
            alpha,
            key.Trial,
            plan.SeedOf(key),
            verdict.Outcome,
            Math.Round(process.WallSeconds, 6),
            Math.Round(process.CpuSeconds, 6),
            process.PeakMemoryKb,
            process.ExitCode,
            verdict.Detail
        )
        {
            Instance = key.File?.Name,
            Sha256 = key.File?.Sha256,
            Constraints = key.File is null
                ? null
                : $"{instance.MaxSize}-{(instance.EdgeCount > 0 ? "edges" : "clauses")}",
            Violated = verdict.Violated,
            Value = verdict.Value,
            ColorsUsed = verdict.ColorsUsed,
            ColorsNeeded = verdict.IsOptimal ? verdict.ColorsUsed : statistics?.ColorsNeeded,
            ReachedTarget = Referee.ReachesTarget(plan, verdict),
            SearchSeconds = statistics?.SearchSeconds is { } seconds ? Math.Round(seconds, 6) : null,
            Work = statistics?.Work,
            Sweeps = statistics?.Sweeps,
            Flips = statistics?.Flips,
            Complexity = statistics?.Complexity,
        };
    }
}
