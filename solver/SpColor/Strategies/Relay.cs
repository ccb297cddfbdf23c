using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>
/// Carries assignments and a refutation from a simplified target over to the one that it was simplified from.
/// </summary>
internal sealed class Relay(Target simplified, Target original) : Engine<bool>("search", original.Goal)
{
    public override IEnumerable<long> Search()
    {
        int relayed = int.MaxValue;
        while (true)
        {
            Prove(simplified.Goal.LowerBound);
            if (simplified.Goal.Best.Cost < relayed)
            {
                relayed = simplified.Goal.Best.Cost;
                bool[] values = simplified.BestValues()!;
                Offer(original.Instance.CountViolated(values), values);
            }

            yield return Work.Slice + Work.Evaluation(original.Instance);
        }
    }
}
