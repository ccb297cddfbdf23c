using SpColor.Lookahead;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Strategies.Effort;
using SpColor.Surveys;

namespace SpColor.Strategies.Booleans;

/// <summary>
/// The fewest violated constraints. Annealing and priced surveys lower the count, and on a small instance branch and
/// bound proves it. The usual engines run beside them: they may reach 0, or show that 0 is out of reach.
/// </summary>
/// <remarks>The core is one part, so that all of it has fair values whenever time runs out.</remarks>
internal sealed class MinimizationProblem : BooleanProblem
{
    /// <summary>
    /// Up to this size branch and bound settles the matter by itself, so the usual engines would only be in its way.
    /// </summary>
    private const int VariablesForBoundAlone = 60;

    /// <summary>Beyond this size branch and bound seldom finishes.</summary>
    private const int VariablesWithinReach = 200;

    private readonly long impossible;
    private readonly bool isRefuted;
    private readonly BooleanProblem? decision;

    // Surveys need a clause and its mirror image merged. Null if the part has no such pairs.
    private readonly BooleanProblem? merged;

    /// <param name="context">Its options choose the engines that look for a count of 0.</param>
    /// <param name="buffers">To borrow from.</param>
    /// <param name="reduction">It keeps every assignment's count.</param>
    /// <param name="index">Its occurrences.</param>
    /// <param name="impossible">The weight of the constraints that it left out since they never hold.</param>
    public MinimizationProblem(
        SolveContext context,
        Buffers buffers,
        Reduction reduction,
        Lazy<Occurrences> index,
        long impossible
    )
        : base(context, buffers, reduction, index, Grouping.AllInOne)
    {
        this.impossible = impossible;
        if (Parts is not [Instance counted])
        {
            return;
        }

        Reduction? simplified = Simplifier.Simplify(counted, proof: null, context.Cancellation);
        isRefuted = simplified is null;
        if (simplified is null || counted.VariableCount <= VariablesForBoundAlone)
        {
            return;
        }

        var own = new Lazy<Occurrences>(() => Occurrences.Of(simplified.Instance, context.Cancellation));
        Lazy<Occurrences> shared = simplified.Instance == reduction.Instance ? index : own;
        decision = new BooleanProblem(context, buffers, simplified, shared, GroupingFor(context.Options.Algorithm));
        if (simplified.Instance.EdgeCount > counted.EdgeCount)
        {
            merged = new BooleanProblem(context, buffers, simplified, shared, grouping: null)
            {
                OwnEngines = (scheduler, engines) => scheduler.Add(engines.PricedReinforce()),
            };
        }
    }

    public override bool SeeksOptimum => true;

    protected override Bounds Reduced => new(impossible, LowerBound: impossible, SolveContext.BySimplification);

    public override Goal<bool>[] NewGoals()
    {
        Goal<bool>[] goals = base.NewGoals();
        if (isRefuted)
        {
            goals[0].Prove(1, SolveContext.BySimplification);
        }

        return goals;
    }

    protected override void Enlist(Scheduler scheduler, Engines engines)
    {
        int variables = engines.Instance.VariableCount;
        if (engines.IsFirst && variables <= BranchAndBound.MaxVariables)
        {
            double share = variables > VariablesWithinReach ? Shares.Minor : Shares.Full;
            scheduler.Add(engines.BranchAndBound(), () => share);
        }

        if (variables <= VariablesForBoundAlone)
        {
            scheduler.Add(engines.Thermal(), () => Shares.Minor);
            return;
        }

        EnlistHeuristics(new Policy<bool>(scheduler, engines.Thread, engines.Instance, engines.Goal), engines);
        if (engines.IsFirst && decision is not null)
        {
            // They lead while a solution may exist.
            scheduler.Add(SearchOf(decision, engines), () =>
                Complexity.LeavesNoHope(engines.Goal.LogClusters ?? 0) ? Shares.Token : Shares.Full
            );
        }
    }

    private static SimplifiedSearch SearchOf(BooleanProblem problem, Engines engines) =>
        new(problem, engines.Instance, engines.Goal, engines.Thread);

    private void EnlistHeuristics(Policy<bool> policy, Engines engines)
    {
        Engine<bool> thermal = engines.Thermal();
        Engine<bool> anneal = engines.Anneal();
        policy.Add(new Heuristic<bool>(thermal, Shares.Minor) { IsOnTrial = policy.TrialOf(thermal) });
        policy.Add(new Heuristic<bool>(anneal, Shares.Token) { IsOnTrial = () => anneal.BestCost is null });
        if (engines.Instance.VariableCount >= Shares.PricedSurveysHelpFrom)
        {
            Engine<bool> surveys = merged is null ? engines.PricedReinforce() : SearchOf(merged, engines);
            policy.Add(new Heuristic<bool>(surveys, Shares.Fair) { IsOnTrial = () => surveys.BestCost is null });
        }
    }
}
