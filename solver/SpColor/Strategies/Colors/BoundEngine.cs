using SpColor.Coloring;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Colors;

/// <summary>Asks whether some number of colors is enough, moves a bound by the answer, and asks again.</summary>
/// <param name="context">Its options choose the engines.</param>
/// <param name="graph">The whole graph.</param>
/// <param name="inquiry">What to ask, and whom to tell.</param>
/// <param name="thread">Where it runs.</param>
internal sealed class BoundEngine(SolveContext context, Hypergraph graph, Inquiry inquiry, SearchThread thread)
    : Engine("color")
{
    /// <summary>What it costs to peel and split the graph, in passes.</summary>
    private const int ReductionPasses = 10;

    public override bool Delegates => true;

    public override IEnumerable<long> Search()
    {
        Goal<int> goal = inquiry.Fewest;
        while (!goal.IsClosed)
        {
            int colorCount = inquiry.ColorsToAsk;
            (inquiry.Expected, inquiry.Prospects) = (0, Shares.Full);
            var problem = new ColorProblem(context, graph, colorCount, goal.Best.Copy()!) { Inquiry = inquiry };
            Goal<int>[] goals = problem.NewGoals();
            yield return ReductionPasses * Work.Pass(graph.Edges);
            bool IsStillAsked() => inquiry.ColorsToAsk == colorCount;
            foreach (long work in PartRounds.Search(problem, goals, thread).TakeWhile(_ => IsStillAsked()))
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
            else if (IsStillAsked())
            {
                // Every engine has given up.
                yield break;
            }
        }
    }
}
