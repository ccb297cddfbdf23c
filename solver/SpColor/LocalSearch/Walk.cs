using SpColor.Basics;

namespace SpColor.LocalSearch;

internal static class Walk
{
    /// <summary>Steps until nothing is violated or <paramref name="steps"/> are used up.</summary>
    public static void Run<TRule>(WalkState state, TRule rule, long steps, ref Rng rng)
        where TRule : struct, IWalkRule
    {
        Rng local = rng;
        for (; steps > 0 && state.Violated > 0; steps--)
        {
            rule.Step(state, ref local);
        }

        rng = local;
    }
}
