using SpColor.Basics;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>The one way from an instance to a result: reduce, search, extend, check and conclude.</summary>
internal sealed class Pipeline(SolveContext context)
{
    private readonly bool minimizes = context.Request.Minimizes;
    private readonly RunMonitor monitor = context.Monitor;

    /// <param name="reduce">Gives null if that already shows that there is no solution.</param>
    /// <param name="present">Turns the problem's extended values into those of the instance as read.</param>
    public SolveResult Run<TValue>(Func<Problem<TValue>?> reduce, Func<TValue[], Assignment> present)
    {
        Problem<TValue>? problem = null;
        ThreadedSearch<TValue>? search = null;
        try
        {
            problem = reduce();
            if (problem is null)
            {
                return Conclude(new Bounds(null, Prover: Bounds.BySimplification) { IsInfeasible = true }, null);
            }

            monitor.ScratchReleased();
            search = new ThreadedSearch<TValue>(problem, context.Options, monitor, context.Cancellation);
            monitor.Bounds = () => problem.BoundsOf(search.Best);
            FollowCosts(problem, search.Best);
            search.Run();
        }
        catch (OperationCanceledException) when (context.Cancellation.IsCancellationRequested)
        {
            // The answer is whatever was reached.
        }
        catch (Exception fault) when (fault.IsOutOfMemory() && search is not null)
        {
            monitor.NoteOutOfMemory("the search");
        }

        if (problem is null || search is null)
        {
            // Minimizing ends with an assignment, unless that violates a hard constraint.
            return Conclude(default, minimizes ? present(new TValue[context.Instance.VariableCount]) : null);
        }

        Goal<TValue>[] goals = search.Best;
        Bounds claimed = problem.BoundsOf(goals);
        bool hasAnswer = problem.SeeksOptimum
            ? claimed.Cost is not null || claimed.IsInfeasible
            : claimed.Cost == 0 || claimed.LowerBound > 0;
        if (monitor.HasRunOutOfMemory && !hasAnswer && !context.Cancellation.IsCancellationRequested)
        {
            throw new InsufficientMemoryException("No engine had the memory to go on.");
        }

        bool hasValues = claimed.Cost is not null || problem.HasStart || minimizes;
        return Conclude(claimed, hasValues ? present(problem.Extend(goals)) : null);
    }

    /// <summary>Checks the claims against the assignment, and makes the result.</summary>
    public SolveResult Conclude(Bounds claimed, Assignment? assignment)
    {
        Verdict verdict = Verdict.Of(context.Instance, context.Options, claimed, assignment);
        if (minimizes || verdict.Cost == 0)
        {
            monitor.NoteCost(context.Options.FewestColors ? claimed.Cost : verdict.Cost);
        }

        SolverProgress statistics = monitor.Snapshot(claimed, verdict.Cost);
        if (verdict.Status == SolveStatus.Unsatisfiable)
        {
            context.Proof?.Add([]);
            context.Proof?.Flush();
            return new SolveResult(verdict.Status, null, statistics, claimed.Prover) { Claimed = claimed };
        }

        Assignment? shown = (minimizes && verdict.Cost is not null) || verdict.Cost == 0 ? assignment : null;
        return new SolveResult(verdict.Status, shown?.Values, statistics) { Colors = shown?.Colors, Claimed = claimed };
    }

    private void FollowCosts<TValue>(Problem<TValue> problem, Goal<TValue>[] goals)
    {
        if (problem.SeeksOptimum)
        {
            void Note() => monitor.NoteCost(problem.BoundsOf(goals).Cost);
            Array.ForEach(goals, goal => goal.Best.OnBetter = Note);
            Note();
        }
    }
}
