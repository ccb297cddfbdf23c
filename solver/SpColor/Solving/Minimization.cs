using SpColor.Exact;
using SpColor.Simplification;

namespace SpColor.Solving;

/// <summary>
/// One solve for the fewest violated constraints. Annealing lowers the count, and on a small instance branch
/// and bound proves it. The usual engines run beside them: they may reach 0, or show that 0 is out of reach.
/// </summary>
internal sealed class Minimization(Instance instance, ThreadedSearch search, RunMonitor monitor, CancellationToken cancellation)
{
    /// <summary>Up to this size branch and bound settles the matter by itself, so the usual engines would only be in its way.</summary>
    private const int VariablesForBoundAlone = 60;

    /// <summary>Beyond this size branch and bound seldom finishes.</summary>
    private const int VariablesWithinReach = 200;

    private const double MinorShare = 0.1;

    private Goal? goal;
    private int impossible;

    public SolveResult Solve()
    {
        try
        {
            Search();
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The answer is whatever was reached.
        }

        bool[] values = goal?.BestValues() ?? new bool[instance.VariableCount];
        int violated = instance.CountViolated(values);
        bool isOptimal = violated == impossible + (goal?.LowerBound ?? 0);
        return new SolveResult(isOptimal ? SolveStatus.Optimal : SolveStatus.Unknown, values, monitor.Snapshot(violated), goal?.Best.Finder);
    }

    private void Search()
    {
        (Reduction counted, impossible) = Simplifier.KeepingCounts(instance, cancellation);
        Goal current = goal = new Goal(counted);
        monitor.BestViolated = () => current.Best.HasValues ? current.Best.Violated + impossible : null;
        int variables = counted.Instance.VariableCount;
        if (counted.Instance.ConstraintCount == 0)
        {
            return;
        }

        Reduction? simplified = Simplifier.Simplify(counted.Instance, proof: null, cancellation);
        if (simplified is null)
        {
            current.Prove(1);
        }
        else if (simplified.Instance.ConstraintCount == 0)
        {
            current.Best.Offer(0, simplified.Extend(new bool[simplified.Instance.VariableCount]), Decision.BySimplification);
        }

        Goal? decision = simplified is not null && variables > VariablesForBoundAlone ? new Goal(simplified) : null;
        search.Run(current, (scheduler, context, isLeader) => Enlist(scheduler, context, isLeader, decision), () => current.Best.Violated <= current.LowerBound);
    }

    private static void Enlist(Scheduler scheduler, SearchContext context, bool isLeader, Goal? decision)
    {
        int variables = context.Instance.VariableCount;
        scheduler.Add(new AnnealEngine(context), () => variables > VariablesForBoundAlone ? 1 : MinorShare);
        if (isLeader && variables <= BranchAndBound.MaxVariables)
        {
            scheduler.Add(new BranchAndBoundEngine(context), () => variables > VariablesWithinReach ? MinorShare : 1);
        }

        // Merging duplicates changes the counts, so the usual engines search their own simplified instance.
        if (isLeader && decision is not null)
        {
            Portfolio.Enlist(scheduler, context.For(decision), isLeader, proof: null);
            scheduler.Add(new Relay(context, decision));
        }
    }

    /// <summary>Carries the usual engines' assignments and refutation over to the instance whose constraints are counted.</summary>
    private sealed class Relay(SearchContext context, Goal decision) : Engine(context, "search")
    {
        public override IEnumerable<long> Search()
        {
            for (int relayed = int.MaxValue; ;)
            {
                Context.Goal.Prove(decision.LowerBound);
                if (decision.Best.Violated < relayed)
                {
                    relayed = decision.Best.Violated;
                    bool[] values = decision.BestValues()!;
                    Offer(Instance.CountViolated(values), values);
                }

                yield return Work.Slice + Work.Load(Instance);
            }
        }
    }
}
