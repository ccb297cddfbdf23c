using SpColor.Coloring;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>Asks whether some number of colors is enough, moves a bound by the answer, and asks again.</summary>
/// <param name="graph">The whole graph.</param>
/// <param name="goal">Its cost is the number of colors. It must have a coloring already.</param>
/// <param name="policy">Chooses the engines for each question.</param>
/// <param name="colorsToAsk">The number that is of interest now, or null if none ever will be.</param>
internal sealed class BoundEngine(Hypergraph graph, Goal<int> goal, ColorPolicy policy, Func<int?> colorsToAsk)
    : Engine("color")
{
    private QuestionEngine? current;

    public override string Activity => current?.Activity ?? Name;

    public override bool Delegates => true;

    public override IEnumerable<long> Search()
    {
        while (!goal.IsClosed && colorsToAsk() is int colorCount)
        {
            var question = new Question(
                graph,
                colorCount,
                goal.Best.Copy(),
                asOnePart: false,
                policy.Thread.Cancellation
            );
            current = new QuestionEngine(question, policy);
            yield return Work.Evaluation(graph.Edges);
            foreach (long work in current.Search().TakeWhile(_ => colorsToAsk() == colorCount))
            {
                yield return work;
            }

            if (question.IsColored)
            {
                int[] colors = question.Assemble();
                goal.Best.Offer(Palette.Compact(colors), colors, question.Finder!);
            }
            else if (question.Refuter is { } prover)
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
