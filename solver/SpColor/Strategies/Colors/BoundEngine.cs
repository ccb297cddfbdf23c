using SpColor.Coloring;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Colors;

/// <summary>Asks whether some number of colors is enough, moves a bound by the answer, and asks again.</summary>
/// <param name="context">Its options choose the engines.</param>
/// <param name="whole">The whole graph.</param>
/// <param name="greedy">The start while the goal has no coloring.</param>
/// <param name="inquiry">What to ask, and whom to tell.</param>
/// <param name="thread">Where it runs.</param>
internal sealed class BoundEngine(
    SolveContext context,
    ListedGraph whole,
    int[] greedy,
    Inquiry inquiry,
    SearchThread thread
) : Engine("color")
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
            var problem = new ColorProblem(context, whole, colorCount, goal.Best.Copy() ?? greedy)
            {
                Inquiry = inquiry,
            };
            Goal<int>[] goals = problem.NewGoals();
            yield return ReductionPasses * Work.Pass(whole.Graph.Edges);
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
                goal.Best.Offer(whole.CountColors(colors), colors, bounds.Finder!);
            }
            else if (bounds.Prover is not null && ColorsNeededBeyond(colorCount, problem) is int needed)
            {
                goal.Prove(needed, bounds.Prover);
            }
            else if (bounds.Prover is not null)
            {
                goal.ProveInfeasible(bounds.Prover);
            }
            else if (IsStillAsked())
            {
                // Every engine has given up.
                yield break;
            }
        }
    }

    /// <summary>If only vertices with lists are to blame, no color helps but the next one in a list, if there is one.</summary>
    private int? ColorsNeededBeyond(int colorCount, ColorProblem refuted)
    {
        if (whole.Lists is not { } lists || !refuted.AllSearched(vertex => lists[vertex] is not null))
        {
            return colorCount + 1;
        }

        return lists.Union.Where(color => color >= colorCount).Min(color => (int?)color + 1);
    }
}
