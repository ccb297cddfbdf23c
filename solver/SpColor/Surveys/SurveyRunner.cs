using System.Diagnostics;
using SpColor.Search;
using SpColor.Surveys.Kernels;

namespace SpColor.Surveys;

/// <summary>
/// One thread's surveys on one instance: laid out when first needed, with their sweeps counted and priced.
/// </summary>
/// <param name="instance">The simplified instance.</param>
/// <param name="storage">Buffers to reuse.</param>
/// <param name="thread">Where the sweeps run.</param>
internal sealed class SurveyRunner(Instance instance, SurveyGraph storage, SearchThread thread)
{
    private const double WorkPerLane = 1.6;
    private const int WorkPerSweep = 200;
    private const int LayoutPasses = 8;

    private bool isLaidOut;
    private bool isMeasured;
    private int sweepsToSettle = Settling.Sweeps;

    public SurveyGraph Graph
    {
        get
        {
            if (!isLaidOut)
            {
                storage.Attach(instance, thread.Workers, ref thread.Rng, thread.Cancellation);
                thread.Monitor.ScratchReleased();
                isLaidOut = true;
            }

            return storage;
        }
    }

    /// <summary>The work of one sweep. Its prefetches hide most of the cache misses.</summary>
    public long SweepWork =>
        (long)(
            WorkPerLane
            * Graph.Layout.Columns
            * Lanes.Count
            * Work.Slowdown(instance.VariableCount, fitsCache: 300_000, most: 1.4)
        ) + WorkPerSweep;

    /// <summary>A small, dense instance leaves lanes empty, and they cost as much as full ones.</summary>
    public double LanesPerLiteral => (double)Graph.Layout.Columns * Lanes.Count / instance.LiteralCount;

    /// <summary>Starts the surveys afresh and sweeps them without fields.</summary>
    /// <param name="onMeasured">Gets N·Σ the first time: exactly 0 if the surveys vanish.</param>
    public IEnumerable<long> Settle(Action<double> onMeasured)
    {
        Graph.Randomize(ref thread.Rng);
        yield return (3 * SweepWork) + (isMeasured ? 0 : LayoutPasses * Work.Pass(instance));
        bool measures = !isMeasured;
        double frozenEarlier = 0;
        for (int sweep = 0; sweep < sweepsToSettle; sweep++)
        {
            if (measures && sweep is Settling.FewestSweeps - 1 or Settling.Earlier)
            {
                frozenEarlier = Graph.MeanFrozen();
            }

            yield return Sweep();
            if (measures && sweep == Settling.FewestSweeps - 1 && Settling.IsSteady(frozenEarlier, Graph.MeanFrozen()))
            {
                sweepsToSettle = Settling.FewestSweeps;
            }
        }

        if (measures)
        {
            bool hasClusters =
                sweepsToSettle < Settling.Sweeps || Settling.HasClusters(frozenEarlier, Graph.MeanFrozen());
            onMeasured(hasClusters ? Complexity.Total(Graph, thread.Cancellation) : 0);
            isMeasured = true;
        }
    }

    /// <summary>Returns the work.</summary>
    public long Sweep()
    {
        long started = Stopwatch.GetTimestamp();
        Graph.Sweep();
        thread.Monitor.CountSweep(started);
        return SweepWork;
    }
}
