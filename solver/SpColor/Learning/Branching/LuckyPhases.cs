using SpColor.Basics;
using SpColor.Learning.Clauses;
using SpColor.Problems;

namespace SpColor.Learning.Branching;

/// <summary>
/// Tries to give all variables one value, in the file's order or against it, with propagation and no learning. Encoders
/// often number a circuit from its inputs on, and then that is a solution.
/// </summary>
internal static class LuckyPhases
{
    /// <summary>At level 0. It leaves a model on the trail if it finds one, and otherwise returns to level 0.</summary>
    public static void Try(Formula formula, Propagator propagator, CancellationToken cancellation)
    {
        ReadOnlySpan<(bool Value, bool IsForward)> ways = [(true, true), (false, true), (true, false), (false, false)];
        foreach ((bool value, bool isForward) in ways)
        {
            if (!propagator.PropagateUnits() || AssignAll(formula, propagator, value, isForward, cancellation))
            {
                return;
            }

            formula.Trail.Backtrack(0);
        }
    }

    private static bool AssignAll(
        Formula formula,
        Propagator propagator,
        bool value,
        bool isForward,
        CancellationToken cancellation
    )
    {
        for (int step = 0; step < formula.Variables; step++)
        {
            cancellation.Poll(step);
            int variable = isForward ? step : formula.Variables - 1 - step;
            if (!formula.IsActive(variable))
            {
                continue;
            }

            formula.Trail.Decide(Literal.Of(variable, value).Code);
            if (!propagator.Propagate())
            {
                return false;
            }
        }

        return true;
    }
}
