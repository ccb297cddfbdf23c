using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Weighted;

/// <summary>
/// Clause weighting for hard and soft constraints, after Zheng and others' SPB. It flips what gains most. At a local minimum
/// the violated hard sides get dearer, and if the cost is no better than the best, so do all soft ones together.
/// </summary>
internal sealed class PenaltyWalk(ClauseScores scores)
{
    /// <summary>The best of this many gaining variables is flipped.</summary>
    private const int Samples = 30;

    /// <summary>Against 1 for the soft constraints' price, which keeps the walk near models of the hard ones.</summary>
    private const int PenaltyStep = 12;

    /// <summary>One local minimum in this many is left by a blind flip.</summary>
    private const int StepsPerBlindFlip = 50;

    // Penalties never fall, so they adapt ever more slowly. A walk lasts until the price has risen this often.
    private const int LeastRises = 100_000;
    private const int RisesPerVariable = 20;

    private const int WorkPerLook = 4;

    private readonly double meanWeight = WeightScale.Of(scores.Instance).Mean;
    private readonly long[] flippedAt = new long[scores.Instance.VariableCount];
    private long steps;
    private long looks;

    // Of a soft constraint of the mean weight, in penalties.
    private long price;
    private double pricePerWeight;
    private long minimaSinceRepricing;

    public ClauseScores Scores => scores;

    /// <summary>The work so far.</summary>
    public long Spent => scores.Spent + (WorkPerLook * looks);

    /// <summary>Whether the penalties are so high that it is time for a new walk.</summary>
    public bool IsSpent => price > LeastRises + (RisesPerVariable * (long)flippedAt.Length);

    /// <summary>Returns the variable that it flips. Some constraint must be violated.</summary>
    /// <param name="toBeat">The best cost so far.</param>
    /// <param name="rng">For the draws.</param>
    public int Step(long toBeat, ref Rng rng)
    {
        int variable = BestGaining(ref rng);
        if (variable < 0)
        {
            RaisePrices(toBeat);
            variable = Escape(ref rng);
        }

        scores.Flip(variable);
        flippedAt[variable] = ++steps;
        return variable;
    }

    private double GainOf(int variable) => scores.HardGain(variable) + (pricePerWeight * scores.SoftGain(variable));

    /// <summary>Of equals, the one that was flipped longer ago.</summary>
    private bool IsBetter(int variable, int than) =>
        than < 0
        || GainOf(variable) > GainOf(than)
        || (GainOf(variable) == GainOf(than) && flippedAt[variable] < flippedAt[than]);

    private int BestGaining(ref Rng rng)
    {
        IndexedSet raised = scores.Raised;
        int best = -1;
        bool seesAll = raised.Count <= Samples;
        for (int left = Math.Min(raised.Count, Samples); left > 0 && raised.Count > 0; looks++)
        {
            int variable = raised[seesAll ? --left : rng.Below(raised.Count)];
            if (GainOf(variable) <= 0)
            {
                raised.Remove(variable);
                continue;
            }

            best = IsBetter(variable, best) ? variable : best;
            left -= seesAll ? 0 : 1;
        }

        return best;
    }

    private void RaisePrices(long toBeat)
    {
        foreach (int side in scores.ViolatedHard.Members)
        {
            scores.RaisePenalty(side, PenaltyStep);
        }

        if (scores.Cost < toBeat)
        {
            return;
        }

        // A new price makes all violated soft sides worth another look, so with many of them it is passed on less often.
        const int SidesPerMinimum = 50;
        price++;
        if (++minimaSinceRepricing * SidesPerMinimum >= scores.ViolatedSoft.Count)
        {
            Reprice();
        }
    }

    private void Reprice()
    {
        (pricePerWeight, minimaSinceRepricing) = (price / meanWeight, 0);
        foreach (int side in scores.ViolatedSoft.Members)
        {
            foreach (Literal member in scores.MembersOf(side))
            {
                looks++;
                if (GainOf(member.Variable) > 0 && !scores.Raised.Contains(member.Variable))
                {
                    scores.Raised.Add(member.Variable);
                }
            }
        }
    }

    private int Escape(ref Rng rng)
    {
        IndexedSet violated = scores.ViolatedHard.Count > 0 ? scores.ViolatedHard : scores.ViolatedSoft;
        ReadOnlySpan<Literal> members = scores.MembersOf(violated[rng.Below(violated.Count)]);
        if (rng.Below(StepsPerBlindFlip) == 0)
        {
            return members[rng.Below(members.Length)].Variable;
        }

        int best = -1;
        foreach (Literal member in members)
        {
            best = IsBetter(member.Variable, best) ? member.Variable : best;
        }

        looks += members.Length;
        return best;
    }
}
