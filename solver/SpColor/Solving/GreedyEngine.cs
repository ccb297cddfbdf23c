using SpColor.LocalSearch;

namespace SpColor.Solving;

internal sealed class GreedyEngine(SearchContext context) : Engine(context, "greedy")
{
    public override IEnumerable<long> Search()
    {
        bool[] values = Greedy.Color(Instance, Context.Occurrences, ref Context.Rng, Context.Cancellation);
        Offer(Instance.CountViolated(values), values);
        yield return Work.Load(Instance);
    }
}
