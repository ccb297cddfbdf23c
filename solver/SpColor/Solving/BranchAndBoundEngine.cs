using SpColor.Exact;

namespace SpColor.Solving;

internal sealed class BranchAndBoundEngine(SearchContext context) : Engine(context, "branch and bound")
{
    public override IEnumerable<long> Search()
    {
        var search = new BranchAndBound(Instance, Context.Occurrences);
        Incumbent best = Context.Goal.Best;
        int toBeat = best.Violated;
        while (!search.IsExhausted)
        {
            long visitsBefore = search.Visits, nodes = 0, work = 0;
            for (; !search.IsExhausted && work < Work.Slice; nodes++)
            {
                toBeat = Math.Min(toBeat, best.Violated);
                if (search.Step(toBeat) is int violated)
                {
                    Offer(toBeat = violated, search.Found);
                }

                work = (long)((search.Visits - visitsBefore) * Work.PerExactVisit) + nodes;
            }

            Context.Monitor.CountNodes(nodes);
            if (search.IsExhausted)
            {
                Context.Goal.Prove(toBeat);
            }

            yield return work;
        }
    }
}
