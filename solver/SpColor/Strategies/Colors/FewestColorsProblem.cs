using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Colors;

/// <summary>
/// The whole graph as one part, whose cost is its number of colors. A greedy coloring and a clique give the first bounds.
/// Then one search asks for a color less than the best so far, and another asks whether the lower bound is enough. With
/// several threads, the second has the lower bound to itself.
/// </summary>
internal sealed class FewestColorsProblem(SolveContext context, Hypergraph graph) : Problem<int>
{
    /// <summary>The clique search has a full share for about a tenth of a second, and longer while it finds more.</summary>
    private const long CliqueHeadStart = 100_000_000;

    /// <summary>The search at the lower bound waits this many passes, in which the clique mostly raises it.</summary>
    private const int LowerBoundSetUp = 50;

    private readonly int[] greedy = Dsatur.Color(graph, context.Cancellation);

    public override IReadOnlyList<Instance> Parts { get; } = [graph.Edges];

    public override bool SeeksOptimum => true;

    /// <summary>If no vertex is in an edge, the graph is empty, and the vertices that it lacks still take a color.</summary>
    protected override Bounds Reduced =>
        graph.VertexCount == 0 && context.Instance.VariableCount > 0
            ? new(Cost: 1, LowerBound: 1, Prover: SolveContext.BySimplification)
            : new(Cost: 0);

    /// <summary>Null if some edge can never hold.</summary>
    public static FewestColorsProblem? Reduce(SolveContext context, Instance edges)
    {
        var graph = Hypergraph.Of(edges, context.Cancellation);
        bool hasLoop = graph.Edges.ConstraintCount < edges.ConstraintCount;
        return hasLoop ? null : new FewestColorsProblem(context, graph.WithoutRepeatedNeighbors(context.Cancellation));
    }

    public override Goal<int>[] NewGoals()
    {
        Goal<int>[] goals = base.NewGoals();
        goals[0].Best.Offer(Palette.Compact(greedy), greedy, "greedy");
        goals[0]
            .Prove(graph.Edges.ConstraintCount > 0 ? 2 : Math.Min(1, graph.VertexCount), SolveContext.BySimplification);
        return goals;
    }

    public override IEnumerable<long> Search(int part, Goal<int> goal, SearchThread thread)
    {
        Algorithm algorithm = context.Options.Algorithm;
        bool proves = algorithm is Algorithm.Auto or Algorithm.Cdcl && thread.Number == Math.Min(1, thread.Count - 1);
        bool onlyProves = proves && !thread.IsFirst;
        var scheduler = new Scheduler(Work.Slice, thread);
        if (algorithm != Algorithm.Greedy)
        {
            var fromAbove = new Inquiry(goal, isFromBelow: false);
            scheduler.Add(new BoundEngine(context, graph, fromAbove, thread), () => onlyProves ? 0 : Shares.Full);
        }

        if (proves)
        {
            var cliques = new CliqueSearch(graph, thread.Rng.Next(), thread.Cancellation);
            scheduler.Add(
                new CliqueEngine(graph, cliques, clique => goal.Prove(clique.Length, CliqueEngine.EngineName)),
                () => cliques.Spent < CliqueHeadStart + (2 * cliques.SpentAtBest) ? Shares.Full : Shares.Token
            );

            var fromBelow = new Inquiry(goal, isFromBelow: true);
            scheduler.Add(
                new BoundEngine(context, graph, fromBelow, thread),
                () => fromBelow.Share,
                LowerBoundSetUp * Work.Pass(graph.Edges)
            );
        }

        return scheduler.Turns(() => goal.IsReached);
    }

    public override int[] Extend(Goal<int>[] goals) => goals[0].Best.Copy()!;
}
