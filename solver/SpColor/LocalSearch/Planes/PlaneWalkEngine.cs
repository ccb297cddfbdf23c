using SpColor.Basics;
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

    /// <summary>In flips for each variable: about one descent of both walks.</summary>
    private const int RestartUnit = 30;

    /// <summary>
    /// On a structured instance, a walk mostly stays in the valley that its first descent finds. On a random one, a
    /// restart only loses that descent.
    /// </summary>
    public bool Restarts { get; init; }

    public override IEnumerable<long> Search()
    {
        var walk = new PlaneWalk(instance, occurrences.Value, ref thread.Rng);
        double flipWork = PlaneWalk.FlipWork(instance);
        yield return SetUpPasses * Work.Pass(instance);
        var runs = new Luby();
        long sinceRestart = 0;
        while (true)
        {
            int flips = walk.Run(1 + (int)(Work.Slice / flipWork), ref thread.Rng);
            sinceRestart += flips;
            if (Restarts && sinceRestart >= runs.Value * RestartUnit * instance.VariableCount)
            {
                flips += walk.RestartOne(ref thread.Rng);
                runs.Advance();
                sinceRestart = 0;
            }

            thread.Monitor.CountFlips(flips);
            Offer(walk.BestViolated, walk.BestValues);
            yield return (long)(flips * flipWork);
        }
    }
}
