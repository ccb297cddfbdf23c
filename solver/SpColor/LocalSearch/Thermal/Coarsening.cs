using SpColor.Basics;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;

namespace SpColor.LocalSearch.Thermal;

/// <summary>A landscape whose variables flip whole groups of an assignment.</summary>
/// <param name="Groups">Every copy starts as that assignment.</param>
/// <param name="Refine">Gives the assignment that a copy stands for.</param>
internal sealed record Coarse<TValue>(ILandscape<TValue> Groups, Func<int, TValue[]> Refine);

/// <summary>Where heavy couplings freeze long before light ones, single flips cannot move what the heavy ones hold together.</summary>
internal static class Coarsening
{
    private const double ChanceOfAnotherRound = 0.6;

    /// <summary>At the temperatures that suit one weight, a pair this many times as heavy never gives way.</summary>
    private const double FrozenRatio = 1000;

    /// <summary>The instance must suit <see cref="Couplings"/>. Null if nothing is left to choose.</summary>
    public static Coarse<bool>? Of(Instance instance, bool[] values, SearchThread thread)
    {
        var ties = new Substitution(instance.VariableCount);
        double frozenFrom = FrozenRatio * instance.WeightAt(thread.Rng.Below(instance.ConstraintCount));
        if (!TryTieFrozenPairs(instance, values, ties, frozenFrom))
        {
            TieHalfOfTheGroups(instance, values, ties, ref thread.Rng);
        }

        while (thread.Rng.NextDouble() < ChanceOfAnotherRound)
        {
            TieHalfOfTheGroups(instance, values, ties, ref thread.Rng);
        }

        var reduction = new Reduction(Simplifier.KeepingCounts(instance, ties, thread.Cancellation).Kept, ties);
        Instance coarse = reduction.Instance;
        if (coarse.ConstraintCount == 0)
        {
            return null;
        }

        ILandscape<bool> groups = LaneLandscape.Of(coarse, thread);
        bool[] start =
        [
            .. Enumerable
                .Range(0, coarse.VariableCount)
                .Select(group => reduction.ToOriginal(Literal.Positive(group)).IsTrueIn(values)),
        ];
        for (int copy = 0; copy < groups.Copies; copy++)
        {
            groups.Load(copy, start);
        }

        return new(groups, copy => reduction.Extend(groups.ValuesOf(copy)));
    }

    /// <summary>Returns whether any satisfied pair is that heavy.</summary>
    private static bool TryTieFrozenPairs(Instance instance, bool[] values, Substitution ties, double frozenFrom)
    {
        bool hasTied = false;
        for (int pair = 0; pair < instance.ConstraintCount; pair++)
        {
            if (instance.WeightAt(pair) >= frozenFrom && HasOneTrueLiteral(instance[pair], values))
            {
                ties.Equate(instance[pair][0], ~instance[pair][1]);
                hasTied = true;
            }
        }

        return hasTied;
    }

    /// <summary>Such a pair stays satisfied when both of its variables flip.</summary>
    private static bool HasOneTrueLiteral(ReadOnlySpan<Literal> pair, bool[] values) =>
        pair is [var first, var second] && first.IsTrueIn(values) != second.IsTrueIn(values);

    /// <summary>Joins a group to the neighbor across its heaviest satisfied pair, with some noise.</summary>
    private static void TieHalfOfTheGroups(Instance instance, bool[] values, Substitution ties, ref Rng rng)
    {
        var firmest = new (int Pair, double Firmness)[instance.VariableCount];
        for (int pair = 0; pair < instance.ConstraintCount; pair++)
        {
            if (HasOneTrueLiteral(instance[pair], values))
            {
                (int one, int other) = (
                    ties.Resolve(instance[pair][0]).Variable,
                    ties.Resolve(instance[pair][1]).Variable
                );
                double firmness = one == other ? 0 : instance.WeightAt(pair) * (1 + rng.NextDouble());
                firmest[one] = firmness > firmest[one].Firmness ? (pair, firmness) : firmest[one];
                firmest[other] = firmness > firmest[other].Firmness ? (pair, firmness) : firmest[other];
            }
        }

        foreach ((int pair, double firmness) in firmest)
        {
            if (firmness > 0 && rng.NextBool())
            {
                ties.Equate(instance[pair][0], ~instance[pair][1]);
            }
        }
    }
}
