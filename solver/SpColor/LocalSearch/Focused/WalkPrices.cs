using SpColor.Search;

namespace SpColor.LocalSearch.Focused;

/// <summary>The <see cref="Work"/> of choosing a variable, and of flipping it.</summary>
internal readonly record struct WalkPrices(double Step, double Flip)
{
    private const double WorkPerStep = 15;
    private const double WorkPerFlip = 90;
    private const double WorkPerSide = 2.2;

    public static WalkPrices For(Instance instance)
    {
        // A walk cannot prefetch far ahead, so it slows down as soon as the instance outgrows the cache. Only the
        // misses for the sides of one variable overlap.
        double cacheMisses = Work.Slowdown(instance.LiteralCount, fitsCache: 80_000, most: 14);
        double sideWork = WorkPerSide * SidesPerVariable(instance) * Math.Sqrt(cacheMisses);
        return new WalkPrices(WorkPerStep * cacheMisses, (WorkPerFlip * cacheMisses) + sideWork);
    }

    /// <summary>The mean number that a flip visits.</summary>
    public static double SidesPerVariable(Instance instance) =>
        instance.SidesPerConstraint * instance.LiteralCount / Math.Max(1, instance.VariableCount);
}
