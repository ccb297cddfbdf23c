using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>
/// One solve for the fewest colors. A greedy coloring and a clique give the first bounds. Then one search asks for a
/// color less than the best so far, and another asks whether the lower bound is enough.
/// </summary>
internal sealed class FewestColors(
    Instance instance,
    SolverOptions options,
    ThreadedSearch<Workspace> search,
    RunMonitor monitor,
    CancellationToken cancellation
)
{
    /// <summary>The clique search has a full share for about a third of a second. Most finish by then.</summary>
    private const long CliqueHeadStart = 300_000_000;

    private const double LowerBoundShare = 0.25;

    private readonly Goal<int> goal = new(instance.VariableCount);
    private bool hasLoop;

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

        if (!goal.Best.HasValues)
        {
            return hasLoop
                ? new SolveResult(SolveStatus.Unsatisfiable, null, monitor.Snapshot(null), Decision.BySimplification)
                : new SolveResult(SolveStatus.Unknown, null, monitor.Snapshot(null));
        }

        int[] colors = Array.ConvertAll(goal.Best.Copy(), color => color + 1);
        if (
            instance.CountMonochrome(colors) > 0
            || colors.DefaultIfEmpty().Max() != goal.Best.Cost
            || goal.Best.Cost < goal.LowerBound
        )
        {
            throw new InvalidOperationException(
                $"The coloring from {goal.Best.Finder} fails its check against the instance."
            );
        }

        SolveStatus status = goal.IsClosed ? SolveStatus.Optimal : SolveStatus.Satisfiable;
        return new SolveResult(status, null, monitor.Snapshot(0)) { Colors = colors };
    }

    private void Search()
    {
        var graph = Hypergraph.Of(instance, cancellation);
        hasLoop = graph.Edges.ConstraintCount < instance.ConstraintCount;
        if (hasLoop)
        {
            return;
        }

        graph = graph.WithoutRepeatedNeighbors(cancellation);
        int[] greedy = Dsatur.Color(graph, cancellation);
        goal.Best.Offer(Palette.Compact(greedy), greedy, "greedy");
        goal.Prove(instance.ConstraintCount > 0 ? 2 : Math.Min(1, instance.VariableCount), Decision.BySimplification);
        monitor.BestViolated = () => 0;
        monitor.Finder = () => goal.Best.Finder;
        monitor.ColorBounds = () => (goal.LowerBound, goal.Best.Cost);
        monitor.ScratchReleased();
        if (options.Algorithm != Algorithm.Greedy)
        {
            search.Run(
                Work.Slice,
                teamSize: 1,
                (scheduler, thread, _) => Enlist(scheduler, graph, thread),
                isDone: () => goal.IsClosed
            );
        }
    }

    private void Enlist(Scheduler scheduler, Hypergraph graph, SearchThread thread)
    {
        var policy = new ColorPolicy(options, instance.VariableCount, proof: null, thread);
        scheduler.Add(new BoundEngine(graph, goal, policy, ColorsBelowBest));
        if (!thread.IsLeader || options.Algorithm is not (Algorithm.Auto or Algorithm.Cdcl))
        {
            return;
        }

        var cliques = new CliqueSearch(graph, thread.Cancellation);
        scheduler.Add(new CliqueEngine(cliques, clique => goal.Prove(clique.Length, CliqueEngine.EngineName)), () =>
            cliques.Spent < CliqueHeadStart ? Shares.Full : Shares.Token
        );
        scheduler.Add(
            new BoundEngine(graph, goal, policy, ColorsAtLowerBound),
            () => LowerBoundShare,
            setUpWork: 50 * Work.Pass(graph.Edges)
        );
    }

    private int? ColorsBelowBest() => goal.Best.Cost - 1;

    /// <summary>Null once the other search asks the same.</summary>
    private int? ColorsAtLowerBound() => goal.LowerBound < goal.Best.Cost - 1 ? goal.LowerBound : null;
}
