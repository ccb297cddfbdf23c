using System.Diagnostics;
using SpColor.Decimation;
using SpColor.LocalSearch;

namespace SpColor.Solving;

/// <summary>Attempts of <see cref="SoftDecimation"/>, each slower than the last, with probes by cold local search.</summary>
internal sealed class ReinforceEngine : Engine
{
    /// <summary>A quicker run loses more complexity. One of this many sweeps, divided by Σ, usually has enough left.</summary>
    private const double SweepsTimesComplexity = 1.7;

    /// <summary>Quicker runs end too far from a solution for a probe to finish, whatever Σ is.</summary>
    private const double ShortestAttempt = 120;

    /// <summary>Where Σ is near 0 it is too noisy to plan by.</summary>
    private const double LongestFirstAttempt = 1500;

    /// <summary>A probe goes on while each stretch of this share of the attempt's work cuts the count to <see cref="Progress"/> times what it was.</summary>
    private const double ProbeStretch = 0.02;

    private const double Progress = 0.7;

    /// <summary>The last probe is this much more patient, as the only alternative is to start again.</summary>
    private const double LastProbePatience = 6;

    /// <summary>The decidedness at which each probe but the last comes. Earlier ones hardly ever succeed.</summary>
    private static readonly double[] ProbesAt = [0.97, 0.995, 0.999];

    private readonly Walker walker;
    private readonly FocusedMetropolis repair = new(Noise.Repair);
    private SoftDecimation? decimation;

    public ReinforceEngine(SearchContext context)
        : base(context, "reinforce") => walker = new Walker(context, this);

    /// <summary>How many attempts have begun.</summary>
    public int Attempts { get; private set; }

    public override string Activity => decimation is { Strength: > 0 } run
        ? $"reinforce {Attempts}, field {run.Strength:F4}, {100 * run.Decidedness:F1}% decided"
        : "reinforce, settling";

    public override IEnumerable<long> Search()
    {
        decimation = new SoftDecimation(Context.Surveys);
        for (double sweeps = 0; ; sweeps *= GrowthAfter(walker.BestViolated))
        {
            Attempts++;
            foreach (long work in Context.SettleSurveys())
            {
                yield return work;
            }

            sweeps = Attempts == 1 ? FirstLength() : sweeps;
            foreach (long work in Attempt(decimation, sweeps))
            {
                yield return work;
            }
        }
    }

    /// <summary>A near miss is mostly bad luck, and deserves another try at much the same pace. A wide one needs a far slower run.</summary>
    private static double GrowthAfter(int violated)
    {
        const double GrowthPerViolated = 0.4, MostGrowth = 4;
        return Math.Min(1 + (GrowthPerViolated * violated), MostGrowth);
    }

    private double FirstLength() =>
        Context.Complexity == 0 ? ShortestAttempt : Math.Clamp(SweepsTimesComplexity / Math.Abs(Context.Complexity), ShortestAttempt, LongestFirstAttempt);

    private IEnumerable<long> Attempt(SoftDecimation run, double sweeps)
    {
        Context.Monitor.Trace($"reinforce: attempt {Attempts}, of about {sweeps:F0} sweeps");
        run.Start(sweeps, ref Context.Rng);
        long sweepWork = Context.SweepWork;
        int probes = 0;
        for (long sweep = 1; !run.IsFinished; sweep++)
        {
            long started = Stopwatch.GetTimestamp();
            run.Step();
            Context.Monitor.CountSweep(started);
            yield return sweepWork;
            if (run.IsFinished || (probes < ProbesAt.Length && run.Decidedness >= ProbesAt[probes]))
            {
                probes++;
                foreach (long work in Probe((long)(ProbeStretch * sweeps * sweepWork * (run.IsFinished ? LastProbePatience : 1))))
                {
                    yield return work;
                }

                Context.Monitor.Trace($"reinforce: sweep {sweep}, field {run.Strength:F4}, {run.Decidedness:F3} decided, probe leaves {walker.BestViolated}");
            }
        }
    }

    /// <summary>Walks from the signs of the biases, in stretches of the given work.</summary>
    private IEnumerable<long> Probe(long stretch)
    {
        Context.Surveys.ReadSigns(walker.Start);
        yield return walker.Restart();
        for (double toBeat = double.MaxValue; walker.BestViolated <= toBeat;)
        {
            toBeat = Progress * walker.BestViolated;
            foreach (long work in walker.Spend(repair, stretch))
            {
                yield return work;
            }
        }
    }
}
