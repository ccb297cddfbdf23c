using SpColor.Problems;
using SpColor.Search;

namespace SpColor.LocalSearch.Planes;

/// <summary>One endless <see cref="PlaneWalk"/>.</summary>
internal sealed class PlaneWalkEngine(
    Instance instance,
    Lazy<Occurrences> occurrences,
    Goal<bool> goal,
    SearchThread thread
) : Engine<bool>("walk", goal)
{
    private const int SetUpPasses = 10;

    public override IEnumerable<long> Search()
    {
        var walk = new PlaneWalk(instance, occurrences.Value, ref thread.Rng);
        double flipWork = PlaneWalk.FlipWork(instance);
        yield return SetUpPasses * Work.Pass(instance);
        while (true)
        {
            int flips = walk.Run(1 + (int)(Work.Slice / flipWork), ref thread.Rng);
            thread.Monitor.CountFlips(flips);
            Offer(walk.BestViolated, walk.BestValues);
            yield return (long)(flips * flipWork);
        }
    }
}
