using System.Diagnostics;
using SpColor.Decimation;
using SpColor.LocalSearch;
using SpColor.Search;
using SpColor.Surveys;

namespace SpColor.Coloring.Surveys;

/// <summary>Reinforcement for 2 to <see cref="SolverOptions.MaxSurveyColors"/> colors.</summary>
internal sealed class ColorReinforceEngine(
    Part part,
    Func<Engine<int>, IRepairer<int>> repairerFor,
    Goal<int> goal,
    SearchThread thread
) : Reinforcement<int>(part.Graph.Edges, repairerFor, goal, thread)
{
    private const int LayoutPasses = 25;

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

    /// <summary>Around a hub or a long edge, empty lanes cost as much as full ones.</summary>
    protected override long SweepWork
    {
        get
        {
            const double WorkPerWordHeard = 1.2;
            const double WorkPerPlace = 3.2;
            const double WorkPerSet = 0.15;
            const int WorkPerSweep = 200;
            int columns = Surveys.Bundles.Columns;
            double hearing = WorkPerWordHeard * Surveys.Routes.FirstRowOf(columns) * Surveys.Messages.Words;
            double answering = (WorkPerPlace + (WorkPerSet * (1 << part.ColorCount))) * columns;
            double cacheMisses = Work.Slowdown(part.Vertices.Length, fitsCache: 200_000, most: 2);
            return WorkPerSweep + (long)(cacheMisses * VertexBundles.Lanes * (hearing + answering));
        }
    }

    protected override double WalkPerSweep => 1.2 * SweepWork;

    protected override double RepairNoise => 0.15;

    private ColorSurveys Surveys =>
        field ??= new ColorSurveys(
            new ListedGraph(part.Graph, part.Lists),
            part.ColorCount,
            Thread.Workers,
            Thread.Rng.Next(),
            Thread.Cancellation
        );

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

    protected override AttemptPlanner Plan()
    {
        // Both are fitted to 3 to 6 colors.
        const double LostPerSquaredExtraColor = 0.0035;
        const double LostTimesSweeps = 5.2;
        double sweeps = AttemptPlanner.LengthToSpare(
            (LogClusters ?? 0) / part.Vertices.Length,
            alwaysLost: LostPerSquaredExtraColor * Math.Pow(Math.Max(0, part.ColorCount - 3), 2),
            LostTimesSweeps,
            Attempt.FewestSweeps
        );
        return new AttemptPlanner(Attempt.Quickest with { Sweeps = sweeps });
    }

    protected override void Kick(float strongest)
    {
        Surveys.Kick(strongest);
        Sweep(renewal: null);
    }

    protected override Census Sweep(FieldSchedule fields) =>
        Sweep(new Renewal((float)fields.Strength, (float)fields.Fatigue, (float)fields.FatigueRate));

    protected override void ReadValues(int[] values) => Surveys.Fields.ReadColors(values);

    private Census Sweep(Renewal? renewal)
    {
        long started = Stopwatch.GetTimestamp();
        Census census = Surveys.Sweep(renewal);
        Thread.Monitor.CountSweep(started);
        return census;
    }
}
