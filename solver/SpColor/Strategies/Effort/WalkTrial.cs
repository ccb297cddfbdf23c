using SpColor.Search;

namespace SpColor.Strategies.Effort;

/// <summary>
/// A walk's trial lasts as long as its cost falls quickly. At that pace it reaches a solution before surveys would.
/// </summary>
/// <param name="walk">Whose trial it is.</param>
/// <param name="passWork">Of the part.</param>
/// <param name="progress">Each fall to this share of the cost starts the trial anew.</param>
internal sealed class WalkTrial<TValue>(Engine<TValue> walk, long passWork, double progress)
{
    private const int Passes = 24;

    private long? markedCost;
    private long end = Passes * passWork;

    /// <summary>Once over, it stays so.</summary>
    public bool GoesOn()
    {
        markedCost ??= walk.BestCost;
        if (end > 0 && walk.BestCost <= progress * markedCost)
        {
            (markedCost, end) = (walk.BestCost, walk.Spent + (Passes * passWork));
        }

        end = walk.Spent < end ? end : 0;
        return end > 0;
    }
}
