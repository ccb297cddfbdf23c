using System.Diagnostics;
using SpColor.Decimation;
using SpColor.LocalSearch;
using SpColor.Surveys;

namespace SpColor.Solving;

/// <summary>Attempts of <see cref="SoftDecimation"/>, with probes by cold local search.</summary>
internal sealed class ReinforceEngine : Engine
{
    /// <summary>A probe goes on while each stretch of this share of the attempt's work cuts the count to <see cref="Progress"/> times what it was.</summary>
    private const double ProbeStretch = 0.02;

    private const double Progress = 0.7;

    /// <summary>The last probe is this much more patient, as the only alternative is to start again.</summary>
    private const double LastProbePatience = 6;

    /// <summary>The decidedness at which each probe but the last comes. Earlier ones hardly ever succeed.</summary>
    private static readonly double[] ProbesAt = [0.97, 0.995];

    private readonly Walker walker;
    private FieldSchedule? schedule;

    public ReinforceEngine(SearchContext context)
        : base(context, "reinforce") => walker = new Walker(context, this);

    /// <summary>How many attempts have begun.</summary>
    public int Attempts { get; private set; }

    public override string Activity => schedule is { } current
        ? $"reinforce {Attempts}, field {current.Strength:F4}, {100 * current.Decidedness:F1}% decided"
        : "reinforce, settling";

    public override IEnumerable<long> Search()
    {
        var selfField = new SelfField(Context.Surveys);
        AttemptPlanner? planner = null;
        while (true)
        {
            Attempts++;
            Context.Surveys.Calming = planner?.Current.Calming ?? Calming.Usual;
            foreach (long work in Context.SettleSurveys())
            {
                yield return work;
            }

            planner ??= new AttemptPlanner(Context.Complexity, Instance.Shape);
            Attempt attempt = planner.Current;
            Context.Monitor.Trace($"reinforce: attempt {Attempts}, of about {attempt.Sweeps:F0} sweeps");
            foreach (long work in Run(attempt, selfField))
            {
                yield return work;
            }

            if (planner.Advance(walker.BestViolated, Context.Surveys.Calming))
            {
                Context.Monitor.Trace($"reinforce: no better than before; the next attempt has fatigue {planner.Current.Fatigue}");
            }

            if (PlantedSearch.IsCalledFor(Context.Complexity, Instance.VariableCount))
            {
                foreach (long work in SeekPlantedSolution((int)attempt.Sweeps, selfField))
                {
                    yield return work;
                }
            }
        }
    }

    private IEnumerable<long> SeekPlantedSolution(int sweeps, SelfField selfField)
    {
        Context.Monitor.Trace("reinforce: a random instance would have no solution; looking for a planted one by belief propagation");
        PlantedSearch.Start(Context.Surveys, ref Context.Rng);
        for (int sweep = 1; sweep <= sweeps; sweep++)
        {
            Context.Surveys.Firmness = PlantedSearch.FirmnessAt(Instance.Shape, (double)sweep / sweeps);
            yield return Context.Sweep();
        }

        foreach (long work in Run(Attempt.Quickest, selfField))
        {
            yield return work;
        }
    }

    private IEnumerable<long> Run(Attempt attempt, SelfField selfField)
    {
        var run = new SoftDecimation(Context.Surveys, selfField, attempt, Instance.Shape.Degree, ref Context.Rng);
        schedule = run.Schedule;
        long sweepWork = Context.SweepWork;
        int probes = 0;
        for (long sweep = 1; !schedule.IsFinished; sweep++)
        {
            long started = Stopwatch.GetTimestamp();
            Context.Surveys.Sweep();
            Trouble trouble = run.Reinforce();
            Context.Monitor.CountSweep(started);
            if (trouble != Trouble.None)
            {
                Calm(trouble, sweep);
            }

            yield return sweepWork;
            if (schedule.IsFinished || (probes < ProbesAt.Length && schedule.Decidedness >= ProbesAt[probes]))
            {
                probes++;
                double patience = schedule.IsFinished ? LastProbePatience : 1;
                foreach (long work in Probe((long)(patience * ProbeStretch * attempt.Sweeps * sweepWork)))
                {
                    yield return work;
                }

                Context.Monitor.Trace($"reinforce: sweep {sweep}, field {schedule.Strength:F4}, {schedule.Decidedness:F3} decided, probe leaves {walker.BestViolated}");
            }
        }
    }

    private void Calm(Trouble trouble, long sweep)
    {
        string symptom = trouble switch
        {
            Trouble.Oscillating => "the surveys oscillate",
            Trouble.Melted => "the decided variables have come loose",
            _ => "the decidedness does not move",
        };
        Context.Surveys.Calming = Context.Surveys.Calming.Firmer();
        Context.Monitor.Trace($"reinforce: sweep {sweep}, {symptom}; damping {Context.Surveys.Calming.Damping:F2}, and a new order for each sweep");
    }

    /// <summary>Walks from the signs of the biases, in stretches of the given work.</summary>
    private IEnumerable<long> Probe(long stretch)
    {
        var repair = new FocusedMetropolis(Noise.Repair(Instance));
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
