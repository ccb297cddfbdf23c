using SpColor.Lookahead;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Surveys;

namespace SpColor.Strategies;

/// <summary>
/// One solve for the fewest violated constraints. Annealing and priced surveys lower the count, and on a small instance
/// branch and bound proves it. The usual engines run beside them: they may reach 0, or show that 0 is out of reach.
/// </summary>
internal sealed class Minimization(
    Instance instance,
    SolverOptions options,
    ThreadedSearch<Workspace> search,
    RunMonitor monitor,
    CancellationToken cancellation
)
{
    /// <summary>
    /// Up to this size branch and bound settles the matter by itself, so the usual engines would only be in its way.
    /// </summary>
    private const int VariablesForBoundAlone = 60;

    /// <summary>Beyond this size branch and bound seldom finishes.</summary>
    private const int VariablesWithinReach = 200;

    /// <summary>Surveys gain more from a longer run than annealing does.</summary>
    private const double SurveyShareWhenBehind = 0.25;

    private Target? target;

    // Constraints that no assignment satisfies. They are left out of the search and added to its counts.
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

        bool[] values = target?.BestValues() ?? new bool[instance.VariableCount];
        int violated = instance.CountViolated(values);
        int lowerBound = impossible + (target?.Goal.LowerBound ?? 0);
        SolveStatus status = violated == lowerBound ? SolveStatus.Optimal : SolveStatus.Unknown;
        return new SolveResult(status, values, monitor.Snapshot(violated));
    }

    private void Search()
    {
        (Reduction reduction, impossible) = Simplifier.KeepingCounts(instance, cancellation);
        var counted = new Target(reduction);
        target = counted;
        monitor.BestViolated = () => counted.BestViolated + impossible;
        monitor.Finder = () => counted.Goal.Best.Finder;
        if (counted.Instance.ConstraintCount == 0)
        {
            return;
        }

        Target? decision = Simplify(counted);
        search.Run(
            Work.Turn(counted.Instance),
            counted.TeamSize(options, cancellation),
            (scheduler, thread, workspace) =>
                Enlist(scheduler, new Engines(counted, thread, workspace), counted, decision),
            isDone: () => counted.Goal.IsClosed
        );
    }

    /// <summary>
    /// The target for the usual engines, or null if they are not needed. It is apart from the counted one, since
    /// merging duplicates changes the counts.
    /// </summary>
    private Target? Simplify(Target counted)
    {
        Reduction? simplified = Simplifier.Simplify(counted.Instance, proof: null, cancellation);
        if (simplified is null)
        {
            counted.Goal.Prove(1, Decision.BySimplification);
            return null;
        }

        if (simplified.Instance.ConstraintCount == 0)
        {
            bool[] model = simplified.Extend(new bool[simplified.Instance.VariableCount]);
            counted.Goal.Best.Offer(0, model, Decision.BySimplification);
            return null;
        }

        return counted.Instance.VariableCount > VariablesForBoundAlone ? new Target(simplified) : null;
    }

    private void Enlist(Scheduler scheduler, Engines engines, Target counted, Target? decision)
    {
        int variables = engines.Instance.VariableCount;
        if (engines.IsLeader && variables <= BranchAndBound.MaxVariables)
        {
            scheduler.Add(engines.BranchAndBound(), () =>
                variables > VariablesWithinReach ? Shares.Minor : Shares.Full
            );
        }

        if (variables <= VariablesForBoundAlone)
        {
            scheduler.Add(engines.Thermal(), () => Shares.Minor);
            return;
        }

        var race = new Race<bool>(scheduler);
        race.Add(engines.Thermal(), Shares.Minor);
        race.Add(engines.Anneal(), Shares.Token);
        if (variables >= Shares.SurveysHelpFrom)
        {
            // Surveys need a clause and its mirror image merged, as they are in the simplified instance.
            bool hasMerged = decision?.Instance.NotAllEqualCount > counted.Instance.NotAllEqualCount;
            Engines surveyed = hasMerged ? new Engines(decision!, engines.Thread.Fork(), new Workspace()) : engines;
            race.Add(surveyed.PricedReinforce(), surveyed.LooksRandom ? SurveyShareWhenBehind : Shares.Token);
        }

        if (engines.IsLeader && decision is not null)
        {
            EnlistDeciders(scheduler, engines.Thread.Fork(), decision);
            scheduler.Add(new Relay(decision, counted), () => Shares.Token);
        }
    }

    /// <summary>They lead while a solution may exist.</summary>
    private void EnlistDeciders(Scheduler scheduler, SearchThread thread, Target decision)
    {
        var deciders = new Scheduler(Work.Turn(decision.Instance), monitor);
        Portfolio.Enlist(deciders, new Engines(decision, thread, new Workspace()), options, proof: null);
        bool IsHopeless() => Complexity.LeavesNoHope(monitor.Complexity ?? 0, instance.VariableCount);
        scheduler.Add(new Squad(deciders, () => decision.Goal.IsDecided, thread.Cancellation), () =>
            IsHopeless() ? Shares.Token : Shares.Full
        );
    }
}
