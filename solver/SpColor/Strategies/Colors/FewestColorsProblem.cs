using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Colors;

/// <summary>
/// The whole graph as one part, whose cost is its highest color. A greedy coloring and a clique give the first bounds.
/// Then one search asks for a color less than the best so far, and another asks whether the lower bound is enough. With
/// several threads, the second has the lower bound to itself.
/// </summary>
internal sealed class FewestColorsProblem(SolveContext context, ListedGraph whole) : Problem<int>
{
    /// <summary>The clique search has a full share for about a tenth of a second, and longer while it finds more.</summary>
    private const long CliqueHeadStart = 100_000_000;

    /// <summary>The search at the lower bound waits this many passes, in which the clique mostly raises it.</summary>
    private const int LowerBoundSetUp = 50;

    private readonly Hypergraph graph = whole.Graph;
    private readonly int mostColors = whole.MostColorsOfUse;
    private readonly int[] greedy = Dsatur.Color(whole, context.Cancellation);

    public override IReadOnlyList<Instance> Parts { get; } = [whole.Graph.Edges];

    public override bool SeeksOptimum => true;

    /// <summary>If no vertex is in an edge, the graph is empty, and the vertices that it lacks still take a color.</summary>
    protected override Bounds Reduced =>
        graph.VertexCount == 0 && context.Instance.VariableCount > 0
            ? new(Cost: 1, LowerBound: 1, Prover: SolveContext.BySimplification)
            : new(Cost: 0);

    public override Goal<int>[] NewGoals()
    {
        Goal<int>[] goals = base.NewGoals();
        if (!greedy.Contains(Hypergraph.NoColor))
        {
            goals[0].Best.Offer(whole.CountColors(greedy), greedy, "greedy");
        }

        int forEdges = graph.Edges.ConstraintCount > 0 ? 2 : Math.Min(1, graph.VertexCount);
        goals[0].Prove(Math.Max(forEdges, whole.Lists?.ColorsNeeded ?? 0), SolveContext.BySimplification);
        goals[0].Prove(whole.Clique.Length, CliqueEngine.EngineName);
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
            var fromAbove = new Inquiry(goal, mostColors, isFromBelow: false);
            scheduler.Add(new BoundEngine(context, whole, greedy, fromAbove, thread), () =>
                onlyProves ? 0 : Shares.Full
            );
        }

        if (proves)
        {
            var cliques = new CliqueSearch(graph, thread.Rng.Next(), thread.Cancellation);
            cliques.Keep(whole.Clique);
            scheduler.Add(
                new CliqueEngine(graph, cliques, clique => goal.Prove(clique.Length, CliqueEngine.EngineName)),
                () => cliques.Spent < CliqueHeadStart + (2 * cliques.SpentAtBest) ? Shares.Full : Shares.Token
            );

            var fromBelow = new Inquiry(goal, mostColors, isFromBelow: true);
            scheduler.Add(
                new BoundEngine(context, whole, greedy, fromBelow, thread),
                () => fromBelow.Share,
                LowerBoundSetUp * Work.Pass(graph.Edges)
            );
        }

        return scheduler.Turns(() => goal.IsReached);
    }

    public override int[] Extend(Goal<int>[] goals) => goals[0].Best.Copy()!;
}
