using SpColor.Learning;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Booleans;

/// <summary>
/// The least weight of violated constraints. Without hard ones, annealing and priced surveys lower it. With them, the usual
/// engines find a first model, and a walk improves it. Clause learning looks for a better one, or proves that there is none.
/// </summary>
/// <param name="context">Its options choose the engines for the first model.</param>
/// <param name="buffers">To borrow from.</param>
/// <param name="reduction">It keeps every assignment's cost.</param>
/// <param name="index">Its occurrences.</param>
/// <param name="impossible">The weight of the constraints that it left out since they never hold.</param>
internal sealed class WeightedProblem(
    SolveContext context,
    Buffers buffers,
    Reduction reduction,
    Lazy<Occurrences> index,
    long impossible
) : BooleanProblem(context, buffers, reduction, index, Grouping.AllInOne)
{
    /// <summary>Beyond this size, adders only cost memory.</summary>
    private const long MostAdderLiterals = 3_000_000;

    /// <summary>Without hard constraints, clause learning proves nothing of a larger instance.</summary>
    private const int MostVariablesForProof = 150;

    // In passes.
    private const int LearningSetUp = 200;
    private const int ThermalTrial = 100;

    public override bool SeeksOptimum => true;

    protected override Bounds Reduced => new(impossible, LowerBound: impossible, SolveContext.BySimplification);

    public override int SweepThreads(int threads) =>
        Parts is [Instance part] && HasSurveys(part) && !part.HasHardConstraints ? base.SweepThreads(threads) : 1;

    protected override void Enlist(Scheduler scheduler, Engines engines)
    {
        Instance part = engines.Instance;
        Goal<bool> goal = engines.Goal;
        bool hasHard = part.HasHardConstraints;
        if (hasHard)
        {
            scheduler.Add(new FirstModelSearch(Context, Buffers, part, goal, engines.Thread), () => 3 * Shares.Full);
            scheduler.Add(engines.PenaltyWalk());

            // On a large instance the walk seldom gets back to a model, and annealing never leaves them.
            Engine thermal = engines.WeightedThermal();
            bool Leads() => thermal.Spent < ThermalTrial * Work.Pass(part) || goal.Best.Finder == thermal.Name;
            scheduler.Add(thermal, () => !goal.Best.HasValues ? 0
                : Leads() ? 2 * Shares.Full
                : Shares.Minor);
        }
        else
        {
            EnlistHeuristics(new Policy<bool>(scheduler, engines.Thread, part, goal), engines);
        }

        if (
            engines.IsFirst
            && (hasHard || part.VariableCount <= MostVariablesForProof)
            && CostEncoding.SizeFor(part) <= MostAdderLiterals
        )
        {
            var learning = new CostCdclEngine(part, goal, engines.Thread);
            double Share() =>
                goal.Best.Finder == learning.Name ? Shares.Full
                : hasHard ? Shares.Fair
                : Shares.Minor;
            scheduler.Add(learning, () => goal.Best.HasValues ? Share() : 0, LearningSetUp * Work.Pass(part));
        }
    }

    /// <summary>On edges of two, the surveys have nothing to tell.</summary>
    private static bool HasSurveys(Instance part) =>
        part.VariableCount >= Shares.PricedSurveysHelpFrom && part.MaxSize > 2;

    private static void EnlistHeuristics(Policy<bool> policy, Engines engines)
    {
        Engine<bool> thermal = engines.WeightedThermal();
        policy.Add(new Heuristic<bool>(thermal, Shares.Minor) { IsOnTrial = policy.TrialOf(thermal) });
        if (HasSurveys(engines.Instance))
        {
            Engine<bool> surveys = engines.WeightedReinforce();
            policy.Add(new Heuristic<bool>(surveys, Shares.Fair) { IsOnTrial = () => surveys.BestCost is null });
        }
    }
}
