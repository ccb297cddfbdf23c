using SpColor.Search;

namespace SpColor.LocalSearch.Thermal;

/// <summary>Runs of simulated annealing on a landscape, for the engine that is offered its assignments, if any.</summary>
internal sealed class Cooling<TValue>(ILandscape<TValue> landscape, Engine<TValue>? engine, SearchThread thread)
{
    /// <summary>The last passes are frozen, to reach a local minimum.</summary>
    private const double FrozenFrom = 0.95;

    private const int LastPasses = 2;
    private const double Frozen = 1e-3;

    private readonly Heat heat = new(thread.Rng.Next());
    private long counted = engine is null ? 0 : landscape.Spent;

    public ILandscape<TValue> Landscape => landscape;

    /// <summary>The work since the last time that it was asked.</summary>
    public long NewWork()
    {
        long before = counted;
        counted = landscape.Spent;
        return 1 + counted - before;
    }

    /// <summary>Lowers the temperature by the same factor in each pass, and yields the work of each slice.</summary>
    public IEnumerable<long> Run(double hottest, double coldest, long passes)
    {
        double factor = Math.Pow(coldest / hottest, 1.0 / passes);
        heat.Temperature = hottest;
        for (long pass = 0; pass < passes + LastPasses; pass++)
        {
            heat.Temperature = pass < FrozenFrom * passes ? factor * heat.Temperature : Frozen;
            thread.Monitor.CountFlips(landscape.Pass(heat));

            // A single copy knows its cost all along.
            if (landscape.Copies == 1 || pass == passes + LastPasses - 1)
            {
                Offer();
            }

            if (landscape.Spent - counted > Work.Slice)
            {
                yield return NewWork();
            }
        }

        yield return NewWork();
    }

    private void Offer()
    {
        for (int copy = 0; engine is not null && copy < landscape.Copies; copy++)
        {
            if (landscape.CostOf(copy) is long cost && !(cost >= engine.BestCost))
            {
                engine.Offer(cost, landscape.ValuesOf(copy));
            }
        }
    }
}
