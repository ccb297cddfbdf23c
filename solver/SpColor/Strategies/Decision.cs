using SpColor.Basics;
using SpColor.Decimation;
using SpColor.Formats;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;

namespace SpColor.Strategies;

/// <summary>One solve that asks whether the instance has a solution: simplify, search, check.</summary>
internal sealed class Decision(
    Instance instance,
    SolverOptions options,
    ThreadedSearch<Workspace> search,
    RunMonitor monitor,
    CancellationToken cancellation
)
{
    public const string BySimplification = "simplification";

    private readonly ProofWriter? proof = options.Proof is null ? null : new ProofWriter(options.Proof);
    private Standings<Target>? standings;
    private bool isRefutedBySimplification;

    public SolveResult Solve()
    {
        Search((scheduler, engines) => Portfolio.Enlist(scheduler, engines, options, proof));
        return Conclude(residual: null);
    }

    /// <summary>
    /// Decimates to a paramagnetic state. The result has a residual unless the search was cancelled first.
    /// </summary>
    public SolveResult Decimate()
    {
        SidEngine? sid = null;
        Search(
            (scheduler, engines) =>
            {
                if (engines.IsLeader)
                {
                    sid = engines.Sid(options.Backtrack, stopsAtResidual: true);
                    scheduler.Add(sid);
                }
            }
        );
        return Conclude(ResidualAfter(sid));
    }

    private Instance? ResidualAfter(SidEngine? sid)
    {
        if (isRefutedBySimplification)
        {
            return new InstanceBuilder(instance.VariableCount).AddClause().Build();
        }

        Target? target = standings?.Best;
        bool?[] fixedValues;
        if (target is { BestViolated: 0 })
        {
            // An attempt that failed may still have been repaired into a solution, which then is the residual.
            fixedValues = Array.ConvertAll(target.BestValues()!, value => (bool?)value);
        }
        else if (target is not null && sid?.FixedValues is { } paramagnetic)
        {
            fixedValues = target.Reduction.Extend(paramagnetic);
        }
        else
        {
            return null;
        }

        return Residual.Of(instance, fixedValues, CancellationToken.None);
    }

    private void Search(Action<Scheduler, Engines> enlist)
    {
        try
        {
            Target? target = Simplify();
            isRefutedBySimplification = target is null;
            if (target is not null)
            {
                monitor.ScratchReleased();
                Search(target, enlist);
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The answer is whatever was reached.
        }
    }

    /// <summary>Null if that refutes the instance.</summary>
    private Target? Simplify()
    {
        // A large random instance mostly comes out as it went in, so a spare thread indexes it meanwhile.
        bool indexesAhead = options.Threads > 1 && instance.LiteralCount >= Target.LiteralsToShareSweeps;
        Task<Occurrences>? index = indexesAhead ? Ahead.Start(() => Occurrences.Of(instance, cancellation)) : null;
        Reduction? reduction = Simplifier.Simplify(instance, proof, cancellation);
        Occurrences? indexed = index?.GetAwaiter().GetResult();
        return reduction is null
            ? null
            : new Target(reduction) { Indexed = reduction.Instance == instance ? indexed : null };
    }

    private void Search(Target current, Action<Scheduler, Engines> enlist)
    {
        Instance simplified = current.Instance;
        monitor.Trace(
            $"simplified to {simplified.VariableCount} variables, {simplified.NotAllEqualCount} NAE constraints and {simplified.ClauseCount} clauses"
        );
        int teamSize = current.TeamSize(options, cancellation);
        var race = new Standings<Target>(current, search.Searchers(teamSize), current.Rival);
        standings = race;
        monitor.BestViolated = () => race.Best.BestViolated;
        monitor.Finder = () => race.Best.Goal.Best.Finder;
        if (simplified.ConstraintCount == 0)
        {
            current.Goal.Best.Offer(0, new bool[simplified.VariableCount], BySimplification);
            return;
        }

        search.Race(
            Work.Turn(simplified),
            teamSize,
            (scheduler, thread, workspace) => enlist(scheduler, new Engines(race[thread.Number], thread, workspace)),
            race
        );
    }

    private SolveResult Conclude(Instance? residual)
    {
        Target? target = standings?.Best;
        bool[]? values = target?.BestValues();
        int? violated = values is null ? null : instance.CountViolated(values);
        SolverProgress statistics = monitor.Snapshot(violated);
        if (violated == 0)
        {
            return new SolveResult(SolveStatus.Satisfiable, values, statistics) { Residual = residual };
        }

        if (target is { BestViolated: 0 })
        {
            throw new InvalidOperationException(
                $"The model from {statistics.Finder} fails its check against the instance."
            );
        }

        string? prover = isRefutedBySimplification ? BySimplification : target?.Goal.Prover;
        if (prover is not null)
        {
            proof?.Add([]);
            proof?.Flush();
            return new SolveResult(SolveStatus.Unsatisfiable, null, statistics, prover) { Residual = residual };
        }

        return new SolveResult(SolveStatus.Unknown, null, statistics) { Residual = residual };
    }
}
