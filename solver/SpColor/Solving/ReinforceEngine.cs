using System.Diagnostics;
using SpColor.Decimation;
using SpColor.LocalSearch;

namespace SpColor.Solving;

/// <summary>Attempts of <see cref="SoftDecimation"/>, each slower than the last, with probes by cold local search.</summary>
internal sealed class ReinforceEngine : Engine
{
    /// <summary>Enough well inside the hard phase, and cheap to lose.</summary>
    private const double FirstAttemptSweeps = 60;

    /// <summary>Each attempt is this much longer. A faster growth wastes less on the way up, but overshoots more.</summary>
    private const double Growth = 3;

    /// <summary>Probes before the surveys are this decided hardly ever succeed.</summary>
    private const double DecidedEnoughToProbe = 0.9;

    /// <summary>The share of an attempt's sweeps between two probes.</summary>
    private const double ProbeSpacing = 0.08;

    private readonly Walker walker;
    private readonly FocusedMetropolis repair = new(Noise.Repair);
    private SoftDecimation? decimation;
    private int attempt;

    public ReinforceEngine(SearchContext context)
        : base(context, "reinforce") => walker = new Walker(context, this);

    public override string Activity => $"reinforce {attempt}, field {decimation?.Strength:F4}, {decimation?.Decidedness:P0} decided";

    public override IEnumerable<long> Search()
    {
        decimation = new SoftDecimation(Context.Surveys);
        for (double sweeps = FirstAttemptSweeps; ; sweeps *= Growth)
        {
            attempt++;
            foreach (long work in Attempt(decimation, sweeps))
            {
                yield return work;
            }
        }
    }

    private IEnumerable<long> Attempt(SoftDecimation run, double sweeps)
    {
        Context.Monitor.Trace($"reinforce: attempt {attempt}, of about {sweeps:F0} sweeps");
        foreach (long work in Context.SettleSurveys(SearchContext.SettlingSweeps))
        {
            yield return work;
        }

        run.Start(sweeps, ref Context.Rng);
        long sweepWork = Work.Sweep(Instance);
        for (long sweep = 0, nextProbe = 0; !run.IsFinished; sweep++)
        {
            long started = Stopwatch.GetTimestamp();
            run.Step();
            Context.Monitor.CountSweep(started);
            yield return sweepWork;
            if (run.IsFinished || (sweep >= nextProbe && run.Decidedness > DecidedEnoughToProbe))
            {
                nextProbe = sweep + (long)(ProbeSpacing * sweeps);
                double patience = 0.02 * sweeps * sweepWork * (run.IsFinished ? 8 : 1);
                foreach (long work in Probe((long)patience))
                {
                    yield return work;
                }

                Context.Monitor.Trace($"reinforce: sweep {sweep}, field {run.Strength:F4}, {run.Decidedness:F3} decided, probe leaves {walker.BestViolated}");
            }
        }
    }

    /// <summary>Walks from the signs of the biases for as long as the count falls by a good part in each stretch of <paramref name="patience"/> work.</summary>
    private IEnumerable<long> Probe(long patience)
    {
        double keep = 0.75;
        Context.Surveys.ReadSigns(walker.Start);
        yield return walker.Restart();
        for (double toBeat = double.MaxValue; walker.BestViolated <= toBeat;)
        {
            toBeat = keep * walker.BestViolated;
            for (long left = patience, work; left > 0; left -= work)
            {
                work = walker.Advance(repair, left);
                yield return work;
            }
        }
    }
}
