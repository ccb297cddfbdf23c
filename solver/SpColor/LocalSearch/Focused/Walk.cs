using SpColor.Basics;

namespace SpColor.LocalSearch.Focused;

internal static class Walk
{
    /// <summary>Some milliseconds' worth. Flips of a hub could otherwise stretch a few steps into seconds.</summary>
    public const int MostVisits = 4_000_000;

    /// <summary>
    /// Steps until nothing is violated, or <paramref name="steps"/> or <see cref="MostVisits"/> are used up.
    /// </summary>
    public static void Run<TRule>(WalkState state, TRule rule, long steps, ref Rng rng)
        where TRule : struct, IWalkRule
    {
        Rng local = rng;
        for (long limit = state.Visits + MostVisits; steps > 0 && state.Violated > 0 && state.Visits < limit; steps--)
        {
            rule.Step(state, ref local);
        }

        rng = local;
    }
}
