using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Colors;

/// <summary>
/// The whole graph as one part, whose cost is its number of colors. A greedy coloring and a clique give the first bounds.
/// Then one search asks for a color less than the best so far, and another asks whether the lower bound is enough.
/// </summary>
internal sealed class FewestColorsProblem(SolveContext context, Hypergraph graph) : Problem<int>
{
    /// <summary>The clique search has a full share for about a third of a second. Most finish by then.</summary>
    private const long CliqueHeadStart = 300_000_000;

    /// <summary>The search at the lower bound waits this many passes, in which the clique mostly raises it.</summary>
    private const int LowerBoundSetUp = 50;

    private readonly int[] greedy = Dsatur.Color(graph, context.Cancellation);

    public override IReadOnlyList<Instance> Parts { get; } = [graph.Edges];

    public override bool SeeksOptimum => true;

    /// <summary>If no vertex is in an edge, the graph is empty, and the vertices that it lacks still take a color.</summary>
    protected override Bounds Reduced =>
        graph.VertexCount == 0 && context.Instance.VariableCount > 0 ? new(Cost: 1, LowerBound: 1) : new(Cost: 0);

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
        var scheduler = new Scheduler(Work.Slice, thread);
        if (algorithm != Algorithm.Greedy)
        {
            scheduler.Add(new BoundEngine(context, graph, goal, thread, () => goal.Best.Cost - 1));
        }

        if (thread.IsFirst && algorithm is Algorithm.Auto or Algorithm.Cdcl)
        {
            var cliques = new CliqueSearch(graph, thread.Cancellation);
            scheduler.Add(new CliqueEngine(cliques, clique => goal.Prove(clique.Length, CliqueEngine.EngineName)), () =>
                cliques.Spent < CliqueHeadStart ? Shares.Full : Shares.Token
            );

            // It ends once the other search asks the same.
            long? AtLowerBound() => goal.LowerBound < goal.Best.Cost - 1 ? goal.LowerBound : null;
            scheduler.Add(
                new BoundEngine(context, graph, goal, thread, AtLowerBound),
                () => Shares.Fair,
                LowerBoundSetUp * Work.Pass(graph.Edges)
            );
        }

        return scheduler.Turns(() => goal.IsReached);
    }

    public override int[] Extend(Goal<int>[] goals) => goals[0].Best.Copy()!;
}
