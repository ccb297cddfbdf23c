using SpColor.Coloring;
using SpColor.Search;

namespace SpColor.Strategies.Colors;

/// <summary>Asks whether some number of colors is enough, moves a bound by the answer, and asks again.</summary>
/// <param name="context">Its options choose the engines.</param>
/// <param name="graph">The whole graph.</param>
/// <param name="goal">Its cost is the number of colors. It must have a coloring already.</param>
/// <param name="thread">Where it runs.</param>
/// <param name="colorsToAsk">The number that is of interest now, or null if none ever will be.</param>
internal sealed class BoundEngine(
    SolveContext context,
    Hypergraph graph,
    Goal<int> goal,
    SearchThread thread,
    Func<long?> colorsToAsk
) : Engine("color")
{
    /// <summary>What it costs to peel and split the graph, in passes.</summary>
    private const int ReductionPasses = 10;

    public override bool Delegates => true;

    public override IEnumerable<long> Search()
    {
        while (!goal.IsClosed && colorsToAsk() is long colorCount)
        {
            var problem = new ColorProblem(context, graph, (int)colorCount, goal.Best.Copy()!);
            Goal<int>[] goals = problem.NewGoals();
            yield return ReductionPasses * Work.Pass(graph.Edges);
            foreach (long work in PartRounds.Search(problem, goals, thread).TakeWhile(_ => colorsToAsk() == colorCount))
            {
                goal.LogClusters = goals[^1].LogClusters ?? goal.LogClusters;
                yield return work;
            }

            Bounds bounds = problem.BoundsOf(goals);
            if (bounds.Cost == 0)
            {
                int[] colors = problem.Extend(goals);
                goal.Best.Offer(Palette.Compact(colors), colors, bounds.Finder!);
            }
            else if (bounds.Prover is { } prover)
            {
                goal.Prove(colorCount + 1, prover);
            }
            else if (colorsToAsk() == colorCount)
            {
                // Every engine has given up.
                yield break;
            }
        }
    }
}
