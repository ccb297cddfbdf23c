using SpColor.Problems;
using SpColor.Search;

namespace SpColor.LocalSearch;

internal sealed class WeightedWalkEngine(
    Instance instance,
    Lazy<Occurrences> occurrences,
    Goal<bool> goal,
    SearchThread thread
) : Engine<bool>("weighted walk", goal)
{
    private const int WorkPerVisit = 3;

    public override IEnumerable<long> Search()
    {
        var start = new bool[instance.VariableCount];
        thread.Rng.Fill(start);
        var walk = new WeightedWalk(instance, occurrences.Value, start);
        yield return Work.Evaluation(instance);
        while (true)
        {
            long visitsBefore = walk.Visits;
            long flipsBefore = walk.Flips;
            while (walk.Violated > 0 && walk.Visits - visitsBefore < Work.Slice / WorkPerVisit)
            {
                walk.Step(ref thread.Rng);
            }

            thread.Monitor.CountFlips(walk.Flips - flipsBefore);
            Offer(walk.BestViolated, walk.BestValues);
            yield return 1 + ((walk.Visits - visitsBefore) * WorkPerVisit);
        }
    }
}
