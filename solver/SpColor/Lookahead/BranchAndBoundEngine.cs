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
    private const int WorkPerVisit = 5;

    /// <summary>Each node weighs all variables for its branch.</summary>
    private const int WorkPerVariable = 6;

    public override IEnumerable<long> Search()
    {
        var search = new BranchAndBound(instance, occurrences.Value);
        int toBeat = int.MaxValue;
        while (!search.IsExhausted)
        {
            long visitsBefore = search.Visits;
            long nodes = 0;
            long work = 0;
            for (; !search.IsExhausted && work < Work.Slice; nodes++)
            {
                toBeat = (int)Math.Min(toBeat, Goal.Best.Cost);
                if (search.Step(toBeat) is int violated)
                {
                    toBeat = violated;
                    Offer(violated, search.Found);
                }

                work =
                    ((search.Visits - visitsBefore) * WorkPerVisit)
                    + (nodes * WorkPerVariable * instance.VariableCount);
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
