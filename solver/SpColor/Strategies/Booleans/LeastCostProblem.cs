using SpColor.Elimination;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Booleans;

/// <summary>The fewest violated constraints, or their least weight.</summary>
/// <remarks>The core is one part, so that all of it has fair values whenever time runs out.</remarks>
internal sealed class LeastCostProblem : BooleanProblem
{
    private readonly long unavoidable;
    private readonly bool isRefuted;

    /// <param name="context">Its request chooses the engines.</param>
    /// <param name="buffers">To borrow from.</param>
    /// <param name="reduction">It keeps every assignment's cost.</param>
    /// <param name="unavoidable">What every assignment costs beyond that.</param>
    /// <param name="index">Its occurrences, if they are shared.</param>
    public LeastCostProblem(
        SolveContext context,
        Buffers buffers,
        Reduction reduction,
        long unavoidable,
        Lazy<Occurrences>? index = null
    )
        : base(context, buffers, reduction, Grouping.AllInOne, index)
    {
        this.unavoidable = unavoidable;
        if (Parts is not [{ HasWeights: false } counted])
        {
            return;
        }

        Reduction? simplified = Simplifier.Simplify(counted, proof: null, context.Cancellation);
        isRefuted = simplified is null;
        if (simplified is null || IsForBoundAlone(counted))
        {
            return;
        }

        var own = new Lazy<Occurrences>(() => Occurrences.Of(simplified.Instance, context.Cancellation));
        Lazy<Occurrences> shared = simplified.Instance == reduction.Instance ? index ?? own : own;
        Simplified = new BooleanProblem(context, buffers, simplified, GroupingFor(context.Request.Algorithm), shared);
        if (simplified.Instance.EdgeCount > counted.EdgeCount)
        {
            Merged = new BooleanProblem(context, buffers, simplified, grouping: null, shared)
            {
                OwnEngines =
                [
                    new EngineRow<BooleanSearch, Engine>("priced reinforce", Aim.Solution)
                    {
                        Make = on => on.PricedReinforce(),
                    },
                ],
            };
        }
    }

    /// <summary>In which the usual engines may reach a count of 0, or show that it is out of reach.</summary>
    public BooleanProblem? Simplified { get; }

    /// <summary>Surveys need a clause and its mirror image merged. Null if the part has no such pairs.</summary>
    public BooleanProblem? Merged { get; }

    /// <summary>What was eliminated before the reduction, if anything.</summary>
    public FewNeighbors? Eliminated { get; init; }

    /// <summary>Values for the variables as read, which keep the hard constraints, to be improved.</summary>
    public bool[]? Start { get; init; }

    public override bool SeeksOptimum => true;

    protected override Bounds Reduced => new(unavoidable, LowerBound: unavoidable, Bounds.BySimplification);

    public override int SweepThreads(int threads) =>
        Parts is [{ HasWeights: true } part] && (part.HasHardConstraints || !SuitsPricedSurveys(part))
            ? 1
            : base.SweepThreads(threads);

    public override bool[] Extend(Goal<bool>[] goals)
    {
        bool[] values = base.Extend(goals);
        Eliminated?.Extend(values);
        return values;
    }

    public override Goal<bool>[] NewGoals()
    {
        Goal<bool>[] goals = base.NewGoals();
        if (Start is not null && Parts is [var part])
        {
            bool[] values = Restrict(0, Start);
            goals[0].Best.Offer(part.CostOf(values)!.Value, values, Bounds.ByStart);
        }

        if (isRefuted)
        {
            goals[0].Prove(1, Bounds.BySimplification);
        }

        return goals;
    }
}
