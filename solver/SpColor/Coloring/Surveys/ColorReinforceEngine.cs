using System.Diagnostics;
using SpColor.Coloring.Walks;
using SpColor.Decimation;
using SpColor.Search;
using SpColor.Surveys;

namespace SpColor.Coloring.Surveys;

/// <summary>Reinforcement for 2 to <see cref="SolverOptions.MaxSurveyColors"/> colors.</summary>
internal class ColorReinforceEngine(Part part, Goal<int> goal, SearchThread thread) : Reinforcement<int>(goal, thread)
{
    private const double RepairNoise = 0.15;
    private const int LayoutPasses = 25;

    /// <summary>
    /// With 3 to 6 colors, an attempt needs this many times the sweeps that triples need at the same Σ.
    /// </summary>
    private const double Slowness = 4;

    protected override Calming Calming
    {
        get => Surveys.Calming;
        set => Surveys.Calming = value;
    }

    protected override float Firmness
    {
        get => Surveys.Firmness;
        set => Surveys.Firmness = value;
    }

    protected override double Degree => (double)part.Graph.Edges.LiteralCount / part.Vertices.Length;

    protected override Attempt FirstAttempt =>
        Attempt.Quickest with
        {
            Sweeps = AttemptPlanner.FirstLength((LogClusters ?? 0) / part.Vertices.Length / Slowness, size: 3),
        };

    /// <summary>Moving the messages takes four passes, and the products take an eighth of one for each set of colors.</summary>
    protected override long SweepWork => (long)(Work.Pass(part.Graph.Edges) * (4 + ((1 << part.ColorCount) / 8.0)));

    protected override double WalkPerSweep => 0.8 * SweepWork;

    protected override long LeftViolated => Walk.BestViolated;

    protected Part Part => part;

    protected ColorSurveys Surveys =>
        field ??= new ColorSurveys(
            new ListedGraph(part.Graph, part.Lists),
            part.ColorCount,
            Thread.Workers,
            Thread.Rng.Next(),
            Thread.Cancellation
        );

    private ColorWalk Walk => field ??= new ColorWalk(part, this, Thread);

    protected override IEnumerable<long> Settle()
    {
        Surveys.Reset();
        yield return LogClusters is null ? LayoutPasses * Work.Pass(part.Graph.Edges) : 0;
        double frozenEarlier = 0;
        double frozen = 0;
        for (int sweep = 0; sweep < Settling.Sweeps; sweep++)
        {
            frozenEarlier = sweep == Settling.Earlier ? frozen : frozenEarlier;
            frozen = Sweep(renewal: null).Frozen;
            yield return SweepWork;
        }

        LogClusters ??= Settling.HasClusters(frozenEarlier, frozen)
            ? ColorComplexity.Total(Surveys, Thread.Cancellation)
            : 0;
    }

    protected override void Kick(float strongest)
    {
        Surveys.Kick(strongest);
        Sweep(renewal: null);
    }

    protected override Census Sweep(FieldSchedule fields) =>
        Sweep(new Renewal((float)fields.Strength, (float)fields.Fatigue, (float)fields.FatigueRate));

    protected override long StartRepair()
    {
        var colors = new int[part.Vertices.Length];
        Surveys.Fields.ReadColors(colors);
        return Walk.Restart(colors);
    }

    protected override IEnumerable<long> Repair(long work) => Walk.Spend(RepairCooling * RepairNoise, work);

    private Census Sweep(Renewal? renewal)
    {
        long started = Stopwatch.GetTimestamp();
        Census census = Surveys.Sweep(renewal);
        Thread.Monitor.CountSweep(started);
        return census;
    }
}
