using SpColor.Coloring;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>
/// Works through the parts of a question, each with engines of its own. It ends at the first that is not colored.
/// </summary>
internal sealed class QuestionEngine(Question question, ColorPolicy policy) : Engine("color")
{
    private Squad? current;

    public override string Activity => current?.Activity ?? Name;

    public override bool Delegates => true;

    public override IEnumerable<long> Search()
    {
        foreach (Part part in question.Parts)
        {
            var scheduler = new Scheduler(Work.Turn(part.Graph.Edges), policy.Thread.Monitor);
            policy.Enlist(scheduler, part);
            current = new Squad(scheduler, () => policy.IsDone(part), policy.Thread.Cancellation);
            foreach (long work in current.Search())
            {
                yield return work;
            }

            if (part.Goal.Best.Cost > 0)
            {
                yield break;
            }
        }
    }
}
