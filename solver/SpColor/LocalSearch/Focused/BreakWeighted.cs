using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Focused;

/// <summary>
/// Balint and Schöning's rule: in a random violated constraint, flips a variable with probability proportional
/// to base^−breaks. It is the usual choice for long clauses.
/// </summary>
internal readonly struct BreakWeighted : IWalkRule
{
    private const int TabulatedBreaks = 16;

    private readonly Weights weights;

    public BreakWeighted(double breakBase)
    {
        for (int breaks = 0; breaks < TabulatedBreaks; breaks++)
        {
            weights[breaks] = (float)Math.Pow(breakBase, -breaks);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(WalkState state, ref Rng rng)
    {
        ReadOnlySpan<Literal> literals = state.ViolatedConstraint(rng.Below(state.Violated));
        float total = 0;
        foreach (Literal literal in literals)
        {
            total += WeightOf(state.Breaks(literal.Variable));
        }

        int chosen = 0;
        float left = total * rng.NextFloat();
        foreach (Literal literal in literals[..^1])
        {
            left -= WeightOf(state.Breaks(literal.Variable));
            chosen += left > 0 ? 1 : 0;
        }

        state.Flip(literals[chosen].Variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float WeightOf(int breaks) => weights[Math.Min(breaks, TabulatedBreaks - 1)];

    [InlineArray(TabulatedBreaks)]
    private struct Weights
    {
        private float first;
    }
}
