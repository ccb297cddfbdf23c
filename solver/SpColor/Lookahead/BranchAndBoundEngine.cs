using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Lookahead;

internal sealed class BranchAndBoundEngine(
    Instance instance,
    Lazy<Occurrences> occurrences,
    Goal<bool> goal,
    RunMonitor monitor
) : Engine<bool>("branch and bound", goal)
{
    public override IEnumerable<long> Search()
    {
        var search = new BranchAndBound(instance, occurrences.Value);
        int toBeat = Goal.Best.Cost;
        while (!search.IsExhausted)
        {
            long visitsBefore = search.Visits;
            long nodes = 0;
            long work = 0;
            for (; !search.IsExhausted && work < Work.Slice; nodes++)
            {
                toBeat = Math.Min(toBeat, Goal.Best.Cost);
                if (search.Step(toBeat) is int violated)
                {
                    toBeat = violated;
                    Offer(violated, search.Found);
                }

                work = ((search.Visits - visitsBefore) * DpEngine.WorkPerVisit) + nodes;
            }

            monitor.CountNodes(nodes);
            if (search.IsExhausted)
            {
                Prove(toBeat);
            }

            yield return work;
        }
    }
}
