using SpColor.Search;

namespace SpColor.LocalSearch.Thermal;

/// <summary>The first answer: it makes changes that gain until there is none. Under hard constraints it may end without a model.</summary>
internal sealed class DescentEngine<TValue>(Func<ILandscape<TValue>> create, Goal<TValue> goal, SearchThread thread)
    : Engine<TValue>("descent", goal)
{
    /// <summary>Weights that rise along a path can make a descent quadratic. It then leaves the rest to annealing.</summary>
    private const int MostPasses = 200;

    /// <summary>Yields the changes of each pass.</summary>
    public static IEnumerable<int> Passes(ILandscape<TValue> landscape)
    {
        var frozen = new Heat(seed: 0) { Temperature = 0 };
        return Enumerable.Range(0, MostPasses).Select(_ => landscape.Pass(frozen)).TakeWhile(flips => flips > 0);
    }

    public override IEnumerable<long> Search()
    {
        ILandscape<TValue> landscape = create();
        if (Goal.Best.Copy() is { } start)
        {
            landscape.Load(0, start);
        }

        long counted = 0;
        foreach (int flips in Passes(landscape))
        {
            thread.Monitor.CountFlips(flips);
            yield return 1 + landscape.Spent - counted;
            counted = landscape.Spent;
        }

        if (landscape.CostOf(0) is long cost)
        {
            Offer(cost, landscape.ValuesOf(0));
        }

        yield return 1 + landscape.Spent - counted;
    }
}
