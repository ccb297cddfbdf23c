using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Search;

namespace SpColor.Strategies.Colors;

/// <summary>
/// The whole graph as one part, whose cost is its highest color. A greedy coloring and a clique give the first bounds.
/// </summary>
internal sealed class FewestColorsProblem(SolveContext context, ListedGraph whole, int[]? start) : Problem<int>
{
    private readonly Hypergraph graph = whole.Graph;
    private readonly int[] greedy = Dsatur.Color(whole, context.Cancellation);

    public override IReadOnlyList<Instance> Parts { get; } = [whole.Graph.Edges];

    public override bool SeeksOptimum => true;

    /// <summary>If no vertex is in an edge, the graph is empty, and the vertices that it lacks still take a color.</summary>
    protected override Bounds Reduced =>
        graph.VertexCount == 0 && context.Instance.VariableCount > 0
            ? new(Cost: 1, LowerBound: 1, Prover: Bounds.BySimplification)
            : new(Cost: 0);

    public override Goal<int>[] NewGoals()
    {
        Goal<int>[] goals = base.NewGoals();
        if (start is not null)
        {
            goals[0].Best.Offer(whole.CountColors(start), start, Bounds.ByStart);
        }

        if (!greedy.Contains(Hypergraph.NoColor))
        {
            goals[0].Best.Offer(whole.CountColors(greedy), greedy, "greedy");
        }

        int forEdges = graph.Edges.ConstraintCount > 0 ? 2 : Math.Min(1, graph.VertexCount);
        goals[0].Prove(Math.Max(forEdges, whole.Lists?.ColorsNeeded ?? 0), Bounds.BySimplification);
        goals[0].Prove(whole.Clique.Length, CliqueEngine.EngineName);
        if (goals[0] is { LowerBound: 2, Best.Cost: > 2 } && OddCycle.IsIn(graph))
        {
            goals[0].Prove(3, Bounds.BySimplification);
        }

        return goals;
    }

    public override IEnumerable<long> Search(int part, Goal<int> goal, SearchThread thread) =>
        new FewestColorsSearch(context, whole, greedy, goal, thread).Run();

    public override int[] Extend(Goal<int>[] goals) => goals[0].Best.Copy()!;
}
