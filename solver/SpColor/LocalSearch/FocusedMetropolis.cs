using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch;

/// <summary>Picks a violated constraint and one of its variables, and flips it with probability noise^ΔE.</summary>
internal readonly struct FocusedMetropolis : IWalkRule
{
    private const int TabulatedCosts = 16;

    private readonly Thresholds acceptBelow;

    public FocusedMetropolis(double noise)
    {
        for (int cost = 0; cost < TabulatedCosts; cost++)
        {
            acceptBelow[cost] = (int)(Math.Pow(noise, cost) * (1 << 16));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(WalkState state, ref Rng rng)
    {
        // One draw is split three ways: constraint, variable, acceptance.
        ulong bits = rng.Next();
        ReadOnlySpan<Literal> literals = state.ViolatedConstraint(Rng.Scale((uint)bits, state.Violated));
        int variable = literals[Rng.Scale((uint)(bits >> 16), literals.Length)].Variable;
        int cost = Math.Clamp(state.Breaks(variable) - state.Makes(variable), 0, TabulatedCosts - 1);
        if ((int)(bits >> 48) <= acceptBelow[cost])
        {
            state.Flip(variable);
        }
    }

    [InlineArray(TabulatedCosts)]
    private struct Thresholds
    {
        private int first;
    }
}
