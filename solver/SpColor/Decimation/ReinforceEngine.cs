using SpColor.LocalSearch.Focused;
using SpColor.Search;
using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>Reinforcement for two colors and for clauses.</summary>
internal class ReinforceEngine : Reinforcement<bool>
{
    private readonly Instance instance;
    private readonly SurveyRunner surveys;
    private readonly IRepairer walker;

    public ReinforceEngine(
        SurveyRunner surveys,
        SharedWalk walk,
        Goal<bool> goal,
        SearchThread thread,
        bool repairsFrugally = false
    )
        : base(goal, thread)
    {
        instance = walk.Instance;
        this.surveys = surveys;
        walker = repairsFrugally
            ? new FrugalWalker(instance, () => walk.Occurrences, thread, this)
            : new Walker(walk, thread, this);
    }

    /// <summary>Receives the signs of the biases at each probe.</summary>
    public Mailbox<bool>? Suggestions { get; init; }

    protected override Calming Calming
    {
        get => surveys.Graph.Calming;
        set => surveys.Graph.Calming = value;
    }

    protected override float Firmness
    {
        get => surveys.Graph.Firmness;
        set => surveys.Graph.Firmness = value;
    }

    protected override double Degree => instance.Shape.Degree;

    protected override long SweepWork => surveys.SweepWork;

    /// <summary>From 0.05 to 0.4 flips for each variable, by a law that is fitted to constraints of 3 to 10 literals.</summary>
    protected override double WalkPerSweep
    {
        get
        {
            const double FlipBase = 85;
            const double FlipPerSide = 4;
            double flipWorth = FlipBase + (FlipPerSide * WalkPrices.SidesPerVariable(instance));
            double flips =
                Work.Pass(instance)
                * surveys.LanesPerLiteral
                / flipWorth
                / Work.Slowdown(instance.LiteralCount, fitsCache: 150_000, most: 5);
            WalkPrices prices = WalkPrices.For(instance);
            return flips * (prices.Step + prices.Flip);
        }
    }

    protected override long LeftViolated => walker.BestViolated;

    private ExactRepair ExactRepair => field ??= new ExactRepair(instance, this, Thread);

    private SelfField SelfField => field ??= new SelfField(surveys.Graph);

    protected override IEnumerable<long> Settle() => surveys.Settle(measured => LogClusters = measured);

    protected override AttemptPlanner Plan() =>
        AttemptPlanner.For((LogClusters ?? 0) / instance.VariableCount, instance.Shape.Size);

    protected override void Kick(float strongest)
    {
        surveys.Graph.Kick(strongest, ref Thread.Rng);
        SelfField.Rest();
    }

    protected override Census Sweep(FieldSchedule fields)
    {
        surveys.Sweep();
        return SelfField.Renew((float)fields.Strength, (float)fields.Fatigue, (float)fields.FatigueRate);
    }

    protected override long StartRepair()
    {
        surveys.Graph.ReadSigns(walker.Start);
        Suggestions?.Post(walker.Start);
        return walker.Restart();
    }

    protected override IEnumerable<long> Repair(long work) =>
        walker.Spend(new FocusedMetropolis(RepairCooling * Noise.Repair(instance)), work);

    protected override IEnumerable<long> Finish(long budget) =>
        ExactRepair.IsWorthTrying(instance, budget) ? ExactRepair.Run(surveys.Graph, budget) : [];

    protected override IEnumerable<long> FollowUp(Attempt failed) =>
        Complexity.LeavesNoHope(LogClusters ?? 0) ? SeekPlantedSolution((int)failed.Sweeps) : [];

    private IEnumerable<long> SeekPlantedSolution(int sweeps)
    {
        Thread.Monitor.Trace(
            "reinforce: a random instance would have no solution; looking for a planted one by belief propagation"
        );
        PlantedSearch.Start(surveys.Graph, ref Thread.Rng);
        for (int sweep = 1; sweep <= sweeps; sweep++)
        {
            surveys.Graph.Firmness = PlantedSearch.FirmnessAt(instance.Shape, (double)sweep / sweeps);
            yield return surveys.Sweep();
        }

        foreach (long work in Run(Attempt.Quickest))
        {
            yield return work;
        }
    }
}
