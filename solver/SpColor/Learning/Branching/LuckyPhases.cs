using SpColor.Basics;
using SpColor.Learning.Clauses;
using SpColor.Problems;

namespace SpColor.Learning.Branching;

/// <summary>
/// Tries to give all variables one value, with propagation and no learning. It goes by their numbers or by their first
/// appearance, forward or back. Encoders often number or write a circuit from its inputs on, and then that is a solution.
/// </summary>
internal static class LuckyPhases
{
    /// <summary>At level 0. It leaves a model on the trail if it finds one, and otherwise returns to level 0.</summary>
    public static void Try(Instance instance, Formula formula, Propagator propagator, CancellationToken cancellation)
    {
        foreach (int[] order in Orders(instance))
        {
            foreach (bool value in (ReadOnlySpan<bool>)[true, false])
            {
                if (!propagator.PropagateUnits() || AssignAll(formula, propagator, value, order, cancellation))
                {
                    return;
                }

                formula.Trail.Backtrack(0);
            }
        }
    }

    /// <summary>Each holds until the next is asked for.</summary>
    private static IEnumerable<int[]> Orders(Instance instance)
    {
        int[] order = [.. Enumerable.Range(0, instance.VariableCount)];
        yield return order;
        Array.Reverse(order);
        yield return order;
        order = ByFirstAppearance(instance);
        yield return order;
        Array.Reverse(order);
        yield return order;
    }

    private static int[] ByFirstAppearance(Instance instance)
    {
        var hasAppeared = new bool[instance.VariableCount];
        var order = new List<int>(instance.VariableCount);
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            foreach (Literal literal in instance[constraint])
            {
                if (!hasAppeared[literal.Variable])
                {
                    hasAppeared[literal.Variable] = true;
                    order.Add(literal.Variable);
                }
            }
        }

        return [.. order];
    }

    private static bool AssignAll(
        Formula formula,
        Propagator propagator,
        bool value,
        int[] order,
        CancellationToken cancellation
    )
    {
        for (int step = 0; step < order.Length; step++)
        {
            cancellation.Poll(step);
            if (!formula.IsActive(order[step]))
            {
                continue;
            }

            formula.Trail.Decide(Literal.Of(order[step], value).Code);
            if (!propagator.Propagate())
            {
                return false;
            }
        }

        return true;
    }
}
