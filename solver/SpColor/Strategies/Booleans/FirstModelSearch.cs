using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;

namespace SpColor.Strategies.Booleans;

/// <summary>Solves the hard constraints alone with the usual engines, and ends once any engine has a model of them.</summary>
internal sealed class FirstModelSearch(
    SolveContext context,
    Buffers buffers,
    Instance part,
    Goal<bool> goal,
    SearchThread thread
) : Engine<bool>("search", goal)
{
    private const int ReductionPasses = 10;

    public override bool Delegates => true;

    public override IEnumerable<long> Search()
    {
        if (Simplifier.Simplify(HardConstraints(), proof: null, thread.Cancellation) is not { } reduction)
        {
            Goal.ProveInfeasible(SolveContext.BySimplification);
            yield break;
        }

        var index = new Lazy<Occurrences>(() => Occurrences.Of(reduction.Instance, thread.Cancellation));
        var problem = new BooleanProblem(
            context,
            buffers,
            reduction,
            index,
            BooleanProblem.GroupingFor(context.Options.Algorithm)
        );
        Goal<bool>[] goals = problem.NewGoals();
        yield return ReductionPasses * Work.Pass(part);
        foreach (long work in PartRounds.Search(problem, goals, thread).TakeWhile(_ => !Goal.Best.HasValues))
        {
            yield return work;
        }

        Bounds bounds = problem.BoundsOf(goals);
        if (bounds.Prover is { } prover)
        {
            Goal.ProveInfeasible(prover);
        }
        else if (bounds.Cost == 0)
        {
            bool[] model = problem.Extend(goals);
            Offer(
                part.CostOf(model) ?? throw new InvalidOperationException("A model violates a hard constraint."),
                model,
                bounds.Finder
            );
        }
    }

    private Instance HardConstraints()
    {
        var builder = new InstanceBuilder(part.VariableCount);
        foreach (
            int constraint in Enumerable.Range(0, part.ConstraintCount).Where(at => part.WeightAt(at) == Instance.Hard)
        )
        {
            builder.Add(part.KindOf(constraint), part[constraint]);
        }

        return builder.Build();
    }
}
