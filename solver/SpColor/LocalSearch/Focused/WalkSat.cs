using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Focused;

/// <summary>
/// In a random violated constraint, flips a variable that breaks nothing if there is one; otherwise a
/// random one with probability <paramref name="noise"/>, or else the one that breaks least.
/// </summary>
internal readonly struct WalkSat(double noise) : IWalkRule
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(WalkState state, ref Rng rng)
    {
        ulong bits = rng.Next();
        ReadOnlySpan<Literal> literals = state.ViolatedConstraint(Rng.Scale((uint)bits, state.Violated));

        // Ties go to the first in a scan that starts at a random place.
        int at = Rng.Scale((uint)(bits >> 16), literals.Length);
        int random = literals[at].Variable,
            best = random;
        for (int left = literals.Length - 1; left > 0; left--)
        {
            at = at + 1 == literals.Length ? 0 : at + 1;
            int variable = literals[at].Variable;
            best = state.Breaks(variable) < state.Breaks(best) ? variable : best;
        }

        state.Flip(state.Breaks(best) > 0 && (int)(bits >> 48) < noise * (1 << 16) ? random : best);
    }
}
