using SpColor.Coloring;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>
/// Works through the parts of a question, each with engines of its own. It ends at the first that is not colored.
/// </summary>
internal sealed class QuestionEngine(Question question, ColorPolicy policy) : Engine("color")
{
    private Scheduler? current;

    public override string Activity => current?.Running?.Activity ?? Name;

    public override IEnumerable<long> Search()
    {
        foreach (Part part in question.Parts)
        {
            var scheduler = new Scheduler(Work.Turn(part.Graph.Edges), policy.Thread.Monitor);
            current = scheduler;
            policy.Enlist(scheduler, part);
            Func<bool> isDone = () => policy.IsDone(part);
            while (scheduler.HasEngines && !isDone())
            {
                yield return scheduler.RunTurn(isDone, policy.Thread.Cancellation);
            }

            if (part.Goal.Best.Cost > 0)
            {
                yield break;
            }
        }
    }
}
