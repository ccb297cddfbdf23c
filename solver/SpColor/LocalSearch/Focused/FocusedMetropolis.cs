using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Focused;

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
        if (Accepts(state.Breaks(variable) - state.Makes(variable), (ushort)(bits >> 48)))
        {
            state.Flip(variable);
        }
    }

    /// <summary>
    /// Whether to make a flip that violates <paramref name="cost"/> more constraints than it satisfies.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(int cost, ushort random) => random <= acceptBelow[Math.Clamp(cost, 0, TabulatedCosts - 1)];

    [InlineArray(TabulatedCosts)]
    private struct Thresholds
    {
        private int first;
    }
}
