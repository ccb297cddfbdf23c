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
    private bool isLaidOut;
    private int sweepsToSettle = Settling.Sweeps;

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
            MeasureComplexity(
                hasClusters: sweepsToSettle < Settling.Sweeps || Settling.HasClusters(frozenEarlier, Graph.MeanFrozen())
            );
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

    private void MeasureComplexity(bool hasClusters)
    {
        double total = hasClusters ? Surveys.Complexity.Total(Graph, thread.Cancellation) : 0;
        Complexity = total / instance.VariableCount;
        thread.Monitor.Complexity = total / variablesAsRead;
    }
}
