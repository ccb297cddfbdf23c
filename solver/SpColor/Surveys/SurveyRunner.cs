using System.Diagnostics;
using SpColor.Search;

namespace SpColor.Surveys;

/// <summary>
/// One thread's surveys on one instance: laid out when first needed, with their sweeps counted and priced.
/// </summary>
/// <param name="instance">The simplified instance.</param>
/// <param name="variablesAsRead">The number that the reported Σ is divided by.</param>
/// <param name="storage">Buffers to reuse.</param>
/// <param name="thread">Where the sweeps run.</param>
internal sealed class SurveyRunner(Instance instance, int variablesAsRead, SurveyGraph storage, SearchThread thread)
{
    /// <summary>From a random start, Σ is within 10⁻⁴ of its fixed point after this many sweeps.</summary>
    private const int SettlingSweeps = 24;

    private bool isLaidOut;

    public SurveyGraph Graph
    {
        get
        {
            if (!isLaidOut)
            {
                storage.Attach(instance, thread.Team, ref thread.Rng, thread.Cancellation);
                thread.Monitor.ScratchReleased();
                isLaidOut = true;
            }

            return storage;
        }
    }

    /// <summary>Σ of the simplified instance, once the surveys have settled; exactly 0 if they vanish.</summary>
    public double Complexity { get; private set; } = double.NaN;

    /// <summary>
    /// The work of one sweep. A small, dense instance leaves lanes empty, and they cost as much as full ones.
    /// </summary>
    public long SweepWork
    {
        get
        {
            double lanesPerLiteral = (double)Graph.Layout.Columns * Lanes.Count / instance.LiteralCount;
            return (long)(Work.Pass(instance) * lanesPerLiteral);
        }
    }

    /// <summary>Starts the surveys afresh and sweeps them without fields. The first call measures Σ.</summary>
    public IEnumerable<long> Settle()
    {
        Graph.Randomize(ref thread.Rng);
        yield return 3 * SweepWork;
        bool measures = double.IsNaN(Complexity);
        double frozenEarlier = 0;
        for (int sweep = 0; sweep < SettlingSweeps; sweep++)
        {
            if (measures && sweep == SettlingSweeps * 3 / 4)
            {
                frozenEarlier = Graph.MeanFrozen();
            }

            yield return Sweep();
        }

        if (measures)
        {
            MeasureComplexity(frozenEarlier);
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

    private void MeasureComplexity(double frozenEarlier)
    {
        // Surveys on their way to zero have a Σ that means nothing, and may be negative.
        const double Vanished = 1e-3;
        const double Collapsing = 0.9;
        bool hasClusters = Graph.MeanFrozen() > Math.Max(Vanished, Collapsing * frozenEarlier);
        double total = hasClusters ? Surveys.Complexity.Total(Graph, thread.Cancellation) : 0;
        Complexity = total / instance.VariableCount;
        thread.Monitor.Complexity = total / variablesAsRead;
    }
}
