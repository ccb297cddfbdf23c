using SpColor.Formats;
using SpColor.Simplification;

namespace SpColor.Solving;

/// <summary>One solve that asks whether the instance has a solution: simplify, search, check.</summary>
internal sealed class Decision(Instance instance, SolverOptions options, ThreadedSearch search, RunMonitor monitor, CancellationToken cancellation)
{
    public const string BySimplification = "simplification";

    private readonly ProofWriter? proof = options.Proof is null ? null : new ProofWriter(options.Proof);
    private Goal? goal;
    private bool isRefuted;

    public SolveResult Solve()
    {
        Search((scheduler, context, isLeader) => Portfolio.Enlist(scheduler, context, isLeader, proof));
        return Conclude(residual: null);
    }

    /// <summary>Decimates to a paramagnetic state. The result has a residual unless the search was cancelled first.</summary>
    public SolveResult Decimate()
    {
        SidEngine? engine = null;
        Search((scheduler, context, isLeader) =>
        {
            if (isLeader)
            {
                scheduler.Add(engine = new SidEngine(context, stopsAtResidual: true));
            }
        });

        // An attempt that failed may still have been repaired into a solution, which then is the residual.
        bool?[]? fixedValues = goal?.Best.Violated == 0 ? Array.ConvertAll(goal.BestValues()!, value => (bool?)value) : engine?.FixedValues;
        return Conclude(
            isRefuted ? new InstanceBuilder(instance.VariableCount).AddClause().Build()
            : fixedValues is null ? null
            : Residual.Of(instance, fixedValues, CancellationToken.None));
    }

    private void Search(Action<Scheduler, SearchContext, bool> enlist)
    {
        try
        {
            Reduction? reduction = Simplifier.Simplify(instance, proof, cancellation);
            if (reduction is null)
            {
                isRefuted = true;
                return;
            }

            options.OnScratchReleased?.Invoke();
            Instance simplified = reduction.Instance;
            monitor.Trace($"simplified to {simplified.VariableCount} variables, {simplified.NotAllEqualCount} NAE constraints and {simplified.ClauseCount} clauses");
            Goal current = goal = new Goal(reduction);
            if (simplified.ConstraintCount == 0)
            {
                current.Best.Offer(0, new bool[simplified.VariableCount], BySimplification);
                return;
            }

            monitor.BestViolated = () => current.Best.HasValues ? current.Best.Violated : null;
            search.Run(current, enlist, () => current.Best.Violated == 0 || current.LowerBound > 0);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The answer is whatever was reached.
        }
    }

    private SolveResult Conclude(Instance? residual)
    {
        bool[]? values = goal?.BestValues();
        int? violated = values is null ? null : instance.CountViolated(values);
        SolverProgress statistics = monitor.Snapshot(violated);
        if (violated == 0)
        {
            return new SolveResult(SolveStatus.Satisfiable, values, statistics, goal?.Best.Finder) { Residual = residual };
        }

        if (goal?.Best.Violated == 0)
        {
            throw new InvalidOperationException($"The model from {goal.Best.Finder} fails its check against the instance.");
        }

        if (isRefuted || goal?.LowerBound > 0)
        {
            proof?.Add([]);
            proof?.Flush();
            return new SolveResult(SolveStatus.Unsatisfiable, null, statistics, isRefuted ? BySimplification : "dp") { Residual = residual };
        }

        return new SolveResult(SolveStatus.Unknown, null, statistics, null) { Residual = residual };
    }
}
