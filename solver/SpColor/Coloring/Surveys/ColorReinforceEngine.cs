using System.Diagnostics;
using SpColor.Coloring.Walks;
using SpColor.Decimation;
using SpColor.Search;
using SpColor.Surveys;

namespace SpColor.Coloring.Surveys;

/// <summary>Reinforcement for 2 to <see cref="ColorSurveys.MostColors"/> colors.</summary>
/// <param name="part">What to color.</param>
/// <param name="verticesAsRead">The number that the reported Σ is divided by.</param>
/// <param name="thread">Where it runs.</param>
internal sealed class ColorReinforceEngine(Part part, int verticesAsRead, SearchThread thread)
    : Reinforcement<int>(part.Goal, thread)
{
    private const double RepairNoise = 0.15;

    /// <summary>
    /// With 3 to 6 colors, an attempt needs this many times the sweeps that triples need at the same Σ.
    /// </summary>
    private const double Slowness = 4;

    private double? complexity;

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
            Sweeps = AttemptPlanner.FirstLength((complexity ?? 0) / Slowness, size: 3),
        };

    protected override long SweepWork => (long)(Work.Pass(part.Graph.Edges) * (2 + ((1 << part.ColorCount) / 16.0)));

    protected override int LeftViolated => Walk.BestViolated;

    private ColorSurveys Surveys =>
        field ??= new ColorSurveys(part.Graph, part.ColorCount, Thread.Team, Thread.Rng.Next(), Thread.Cancellation);

    private ColorWalk Walk => field ??= new ColorWalk(part, this, Thread);

    protected override IEnumerable<long> Settle()
    {
        Surveys.Reset();
        double frozenEarlier = 0;
        double frozen = 0;
        for (int sweep = 0; sweep < Settling.Sweeps; sweep++)
        {
            frozenEarlier = sweep == Settling.Earlier ? frozen : frozenEarlier;
            frozen = Sweep(renewal: null).Frozen;
            yield return SweepWork;
        }

        if (complexity is null)
        {
            double total = Settling.HasClusters(frozenEarlier, frozen)
                ? ColorComplexity.Total(Surveys, Thread.Cancellation)
                : 0;
            complexity = total / part.Vertices.Length;
            Thread.Monitor.Complexity = total / verticesAsRead;
        }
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
