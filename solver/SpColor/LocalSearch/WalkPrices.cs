using SpColor.Search;

namespace SpColor.LocalSearch;

/// <summary>The <see cref="Work"/> of choosing a variable, and of flipping it.</summary>
internal readonly record struct WalkPrices(double Step, double Flip)
{
    public static WalkPrices For(Instance instance)
    {
        // A walk cannot prefetch far ahead, so it slows down as soon as the instance outgrows the cache.
        double cacheMisses = Math.Clamp(Math.Sqrt(instance.LiteralCount / 150_000.0), 1, 5);
        double sidesPerConstraint = 1 + ((double)instance.NotAllEqualCount / Math.Max(1, instance.ConstraintCount));
        double visitWork = 4 * sidesPerConstraint * instance.LiteralCount / Math.Max(1, instance.VariableCount);
        return new WalkPrices(15 * cacheMisses, (70 + visitWork) * cacheMisses);
    }
}
