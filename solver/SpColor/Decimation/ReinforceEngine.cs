using SpColor.LocalSearch;
using SpColor.Search;
using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>Attempts of <see cref="SoftDecimation"/>, with probes by cold local search.</summary>
internal sealed class ReinforceEngine : Engine<bool>
{
    /// <summary>
    /// A probe goes on while each stretch of this share of the attempt's work cuts the count to <see cref="Progress"/>
    /// times what it was.
    /// </summary>
    private const double ProbeStretch = 0.02;

    private const double Progress = 0.7;

    /// <summary>The last probe is this much more patient, as the only alternative is to start again.</summary>
    private const double LastProbePatience = 6;

    /// <summary>The decidedness at which each probe but the last comes. Earlier ones hardly ever succeed.</summary>
    private static readonly double[] ProbesAt = [0.97, 0.995];

    private readonly Instance instance;
    private readonly SurveyRunner surveys;
    private readonly SearchThread thread;
    private readonly Walker walker;
    private FieldSchedule? schedule;

    public ReinforceEngine(SurveyRunner surveys, SharedWalk walk, Goal<bool> goal, SearchThread thread)
        : base("reinforce", goal)
    {
        instance = walk.Instance;
        this.surveys = surveys;
        this.thread = thread;
        walker = new Walker(walk, thread, this);
    }

    /// <summary>Receives the signs of the biases at each probe.</summary>
    public Mailbox<bool>? Suggestions { get; init; }

    /// <summary>How many attempts have begun.</summary>
    public int Attempts { get; private set; }

    public override string Activity =>
        schedule is { } current
            ? $"reinforce {Attempts}, field {current.Strength:F4}, {100 * current.Decidedness:F1}% decided"
            : "reinforce, settling";

    public override IEnumerable<long> Search()
    {
        var selfField = new SelfField(surveys.Graph);
        AttemptPlanner? planner = null;
        while (true)
        {
            Attempts++;
            surveys.Graph.Calming = planner?.Current.Calming ?? Calming.Usual;
            foreach (long work in surveys.Settle())
            {
                yield return work;
            }

            planner ??= new AttemptPlanner(surveys.Complexity, instance.Shape);
            Attempt attempt = planner.Current;
            thread.Monitor.Trace($"reinforce: attempt {Attempts}, of about {attempt.Sweeps:F0} sweeps");
            foreach (long work in Run(attempt, selfField))
            {
                yield return work;
            }

            if (planner.Advance(walker.BestViolated, surveys.Graph.Calming))
            {
                thread.Monitor.Trace(
                    $"reinforce: no better than before; the next attempt has fatigue {planner.Current.Fatigue}"
                );
            }

            if (PlantedSearch.IsCalledFor(surveys.Complexity, instance.VariableCount))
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
        thread.Monitor.Trace(
            "reinforce: a random instance would have no solution; looking for a planted one by belief propagation"
        );
        PlantedSearch.Start(surveys.Graph, ref thread.Rng);
        for (int sweep = 1; sweep <= sweeps; sweep++)
        {
            surveys.Graph.Firmness = PlantedSearch.FirmnessAt(instance.Shape, (double)sweep / sweeps);
            yield return surveys.Sweep();
        }

        foreach (long work in Run(Attempt.Quickest, selfField))
        {
            yield return work;
        }
    }

    private IEnumerable<long> Run(Attempt attempt, SelfField selfField)
    {
        var run = new SoftDecimation(surveys.Graph, selfField, attempt, instance.Shape.Degree, ref thread.Rng);
        schedule = run.Schedule;
        int probes = 0;
        for (long sweep = 1; !schedule.IsFinished; sweep++)
        {
            long sweepWork = surveys.Sweep();
            Trouble trouble = run.Reinforce();
            if (trouble != Trouble.None)
            {
                Calm(trouble, sweep);
            }

            yield return sweepWork;
            bool isProbeDue = probes < ProbesAt.Length && schedule.Decidedness >= ProbesAt[probes];
            if (isProbeDue || schedule.IsFinished)
            {
                probes++;
                double patience = schedule.IsFinished ? LastProbePatience : 1;
                foreach (long work in Probe((long)(patience * ProbeStretch * attempt.Sweeps * sweepWork)))
                {
                    yield return work;
                }

                thread.Monitor.Trace(
                    $"reinforce: sweep {sweep}, field {schedule.Strength:F4}, {schedule.Decidedness:F3} decided, probe leaves {walker.BestViolated}"
                );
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
        surveys.Graph.Calming = surveys.Graph.Calming.Firmer();
        thread.Monitor.Trace(
            $"reinforce: sweep {sweep}, {symptom}; damping {surveys.Graph.Calming.Damping:F2}, and a new order for each sweep"
        );
    }

    /// <summary>Walks from the signs of the biases, in stretches of the given work.</summary>
    private IEnumerable<long> Probe(long stretch)
    {
        var repair = new FocusedMetropolis(Noise.Repair(instance));
        surveys.Graph.ReadSigns(walker.Start);
        Suggestions?.Post(walker.Start);
        yield return walker.Restart();
        for (double toBeat = double.MaxValue; walker.BestViolated <= toBeat; )
        {
            toBeat = Progress * walker.BestViolated;
            foreach (long work in walker.Spend(repair, stretch))
            {
                yield return work;
            }
        }
    }
}
