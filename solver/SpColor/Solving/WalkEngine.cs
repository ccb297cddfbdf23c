using SpColor.LocalSearch;

namespace SpColor.Solving;

internal static class WalkEngine
{
    public static Engine Metropolis(SearchContext context) =>
        new WalkEngine<FocusedMetropolis>(context, "fms", new FocusedMetropolis(Noise.Metropolis(context.Instance)));

    public static Engine WalkSat(SearchContext context) =>
        new WalkEngine<WalkSat>(context, "walksat", new WalkSat(Noise.WalkSat(context.Instance)));

    /// <summary>The rule that suits the size of the constraints.</summary>
    public static Engine Best(SearchContext context) => Noise.HasLongConstraints(context.Instance)
        ? new WalkEngine<BreakWeighted>(context, "walk", new BreakWeighted(Noise.BreakBase(context.Instance)))
        : Metropolis(context);
}

/// <summary>One endless walk from a random assignment.</summary>
internal sealed class WalkEngine<TRule>(SearchContext context, string name, TRule rule) : Engine(context, name)
    where TRule : struct, IWalkRule
{
    public override IEnumerable<long> Search()
    {
        var walker = new Walker(Context, this);
        Context.Rng.Fill(walker.Start);
        yield return walker.Restart();
        while (true)
        {
            yield return walker.Advance(rule);
        }
    }
}
