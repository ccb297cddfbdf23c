using SpColor.Problems;
using SpColor.Search;

namespace SpColor.LocalSearch;

internal sealed class GreedyEngine(
    Instance instance,
    Lazy<Occurrences> occurrences,
    Goal<bool> goal,
    SearchThread thread
) : Engine<bool>("greedy", goal)
{
    public override IEnumerable<long> Search()
    {
        bool[] values = Greedy.Color(instance, occurrences.Value, ref thread.Rng, thread.Cancellation);
        Offer(instance.CountViolated(values), values);
        yield return Work.Evaluation(instance);
    }
}
