using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch;

/// <summary>A start under hard constraints, as for a weighted cover: first what the soft ones want, and then the cheapest repairs.</summary>
internal static class GreedyRepair
{
    /// <summary>It ends where no flip mends more hard constraints than it breaks, which may be short of a model.</summary>
    public static ClauseScores Start(Instance instance, Occurrences occurrences, CancellationToken cancellation)
    {
        var scores = new ClauseScores(instance, occurrences, FavoredBySoftClauses(instance)) { TracksRaised = true };
        double PriceOf(int variable) => (double)-scores.SoftGain(variable) / scores.HardGain(variable);
        var cheapest = new PriorityQueue<int, double>(
            Enumerable
                .Range(0, instance.VariableCount)
                .Where(variable => scores.HardGain(variable) > 0)
                .Select(variable => (variable, PriceOf(variable)))
        );
        for (int turn = 0; scores.ViolatedHard.Count > 0; turn++)
        {
            cancellation.Poll(turn);
            foreach (int raised in scores.Raised.Members)
            {
                if (scores.HardGain(raised) > 0)
                {
                    cheapest.Enqueue(raised, PriceOf(raised));
                }
            }

            scores.Raised.Clear();
            if (!cheapest.TryDequeue(out int variable, out double price))
            {
                break;
            }

            if (scores.HardGain(variable) > 0 && PriceOf(variable) > price)
            {
                cheapest.Enqueue(variable, PriceOf(variable));
            }
            else if (scores.HardGain(variable) > 0)
            {
                scores.Flip(variable);
            }
        }

        return scores;
    }

    private static bool[] FavoredBySoftClauses(Instance instance)
    {
        var votes = new double[instance.VariableCount];
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            long weight = instance.IsNotAllEqual(constraint) ? 0 : instance.WeightAt(constraint);
            foreach (Literal literal in weight > 0 ? instance[constraint] : [])
            {
                votes[literal.Variable] += Math.ScaleB(
                    literal.IsNegative ? -weight : weight,
                    -instance[constraint].Length
                );
            }
        }

        return Array.ConvertAll(votes, vote => vote > 0);
    }
}
