using SpColor.Search;

namespace SpColor.Strategies.Booleans;

/// <summary>
/// Searches a simplified form of a part, whose counts differ as it has no duplicates. It recounts what is found there.
/// </summary>
/// <param name="simplified">It extends to values for <paramref name="counted"/>.</param>
/// <param name="counted">The part.</param>
/// <param name="goal">The part's.</param>
/// <param name="thread">Where it runs.</param>
internal sealed class SimplifiedSearch(
    BooleanProblem simplified,
    Instance counted,
    Goal<bool> goal,
    SearchThread thread
) : Engine<bool>("search", goal)
{
    public override bool Delegates => true;

    public override IEnumerable<long> Search()
    {
        Goal<bool>[] goals = simplified.NewGoals();
        long recounted = long.MaxValue;

        // The last step relays what needed no search, or what the last turn found.
        foreach (long work in PartRounds.Search(simplified, goals, thread).Append(0))
        {
            Bounds bounds = simplified.BoundsOf(goals);
            Goal.LogClusters ??= bounds.LogClusters;
            if (bounds.Prover is { } prover)
            {
                Goal.Prove(1, prover);
            }

            if (bounds.Cost < recounted)
            {
                recounted = bounds.Cost.Value;
                bool[] values = simplified.Extend(goals);
                Offer(counted.CountViolated(values), values, bounds.Finder);
            }

            yield return work;
        }
    }
}
