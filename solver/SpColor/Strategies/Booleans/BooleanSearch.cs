using SpColor.Decimation;
using SpColor.Elimination;
using SpColor.Learning;
using SpColor.Learning.Clauses;
using SpColor.LocalSearch;
using SpColor.LocalSearch.Focused;
using SpColor.LocalSearch.Planes;
using SpColor.LocalSearch.Thermal;
using SpColor.Lookahead;
using SpColor.Parity;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Strategies.Effort;
using SpColor.Surveys;

namespace SpColor.Strategies.Booleans;

/// <summary>The search of a part over true and false. It builds the engines that share a structure, or pose a problem.</summary>
internal sealed class BooleanSearch(
    BooleanProblem problem,
    BooleanPart part,
    Goal<bool> goal,
    SearchThread thread,
    Workspace workspace
) : PartSearch<bool>(problem.Context, part.Instance, goal, thread)
{
    private static readonly int[] FalseAndTrue = [0, 1];

    private readonly SharedWalk walk = new(part.Instance, part.Occurrences, workspace.Walk);
    private readonly SurveyRunner surveys = new(part.Instance, workspace.Surveys, thread);

    // From the surveys to clause learning.
    private readonly Mailbox<bool> suggestions = new();

    public Lazy<Occurrences> Occurrences => part.Occurrences;

    public FirstGuess Guess => part.Guess;

    public bool IsRandom => Guess == FirstGuess.Random;

    public bool IsLargeAndRandom => Size >= Thresholds.LargeFrom && IsRandom;

    /// <summary>Most encodings are so tight that chance would leave them no solution.</summary>
    public bool IsClearlyEncoded => Guess == FirstGuess.Encoded && Instance.Shape.Tightness >= 1;

    /// <summary>
    /// Surveys are quicker than a walk from a tightness of about 0.72 on, which is α = 1.73 for triples. With more than five
    /// literals, walks give up sooner.
    /// </summary>
    public bool SurveysGoFirst
    {
        get
        {
            const double OfShortConstraints = 0.72;
            const double LongestShort = 5.5;
            const double FallPerLiteral = 0.03;
            double tight = OfShortConstraints - (FallPerLiteral * Math.Max(0, Instance.Shape.Size - LongestShort));
            return Size >= Thresholds.SurveysHelpFrom && !IsClearlyEncoded && Instance.Shape.Tightness >= tight;
        }
    }

    public bool IsForBoundAlone => problem.IsForBoundAlone(Instance);

    /// <summary>Whether the named algorithm has costs of its own to offer. The others only decide, and need annealing.</summary>
    public bool MinimizesByItself =>
        Aim == Aim.Count
            ? Algorithm is Algorithm.Reinforce or Algorithm.Fms or Algorithm.WalkSat or Algorithm.Greedy
            : Aim == Aim.Weight && Algorithm == Algorithm.Reinforce;

    public bool SharesTree =>
        problem.IsSearchedByAllThreads && Thread.Count > 1 && (!IsAuto || Size <= Thresholds.TreeClosesUpTo);

    public bool SuitsPricedSurveys => problem.SuitsPricedSurveys(Instance);

    /// <summary>The part without duplicates, if a count is minimized and a search for a count of 0 may help.</summary>
    public BooleanProblem? Simplified => (problem as LeastCostProblem)?.Simplified;

    /// <summary>It is shared, so annealing goes on from where the descent has ended.</summary>
    private Lazy<ILandscape<bool>> Landscape =>
        field ??= new(() => Couplings.Suit(Instance) ? LaneLandscape.Of(Instance, Thread) : RandomLandscape());

    public IEnumerable<long> Run() => Run(this, problem.OwnEngines ?? EngineTable.ForBooleans);

    public ReinforceEngine Reinforce()
    {
        IRepairer<bool> RepairerFor(Engine<bool> engine) =>
            FrugalWalker.Suits(Instance) && IsRandom
                ? new FrugalWalker(Instance, () => walk.Occurrences, Thread, engine)
                : new Walker(walk, Thread, engine);

        return new(Instance, surveys, RepairerFor, Goal, Thread) { Suggestions = suggestions };
    }

    public Engine<bool> PricedReinforce()
    {
        IRepairer<bool> RepairerFor(Engine<bool> engine) =>
            Instance.HasWeights
                ? new ColdRepair<bool>(Instance, RandomLandscape, engine, Thread)
                : new Walker(walk, Thread, engine);

        return problem is LeastCostProblem { Merged: { } merged }
            ? Recounting(merged)
            : new ReinforceEngine(Instance, surveys, RepairerFor, Goal, Thread) { Minimizes = true };
    }

    public SidEngine Sid(bool stopsAtResidual = false) =>
        new(surveys, walk, Goal, Thread) { Backtrack = Context.Options.Backtrack, StopsAtResidual = stopsAtResidual };

    public Engine<bool> Metropolis() => Walk("fms", new FocusedMetropolis(Noise.Metropolis(Instance)));

    public Engine<bool> WalkSat() => Walk("walksat", new WalkSat(Noise.WalkSat(Instance)));

    /// <summary>The walk that suits the number of variables and the size of the constraints.</summary>
    public Engine<bool> BestWalk()
    {
        if (PlaneWalk.Suits(Instance))
        {
            return new PlaneWalkEngine(Instance, Occurrences, Goal, Thread) { Restarts = !IsRandom };
        }

        return Noise.HasLongConstraints(Instance)
            ? Walk("walk", new BreakWeighted(Noise.BreakBase(Instance)))
            : Metropolis();
    }

    public Engine<bool> FocusedCooling()
    {
        Walker FromRandomValues(Engine<bool> engine)
        {
            var walker = new Walker(walk, Thread, engine);
            Thread.Rng.Fill(walker.Start);
            return walker;
        }

        double hottest = Noise.Metropolis(Instance);
        return new FocusedCoolingEngine<bool>("anneal", Instance, FromRandomValues, Goal)
        {
            Noise = (hottest, hottest / 10),
        };
    }

    public Engine<bool> Descent() => new DescentEngine<bool>(StartOfDescent, Goal, Thread);

    public EliminationEngine<bool> Elimination() => new(Instance, _ => FalseAndTrue, Goal, Thread);

    public Engine<bool> Thermal() =>
        new ThermalEngine<bool>(Instance, _ => FalseAndTrue, Landscape, Goal, Thread)
        {
            LooksRandom = IsRandom,
            HasStart = Context.Start is not null,
            Coarsen =
                Couplings.Suit(Instance) && Instance.HasWeights
                    ? values => Coarsening.Of(Instance, values, Thread)
                    : null,
        };

    public DpEngine Dp()
    {
        PathProof? path = Context.Proof is { } proof ? new PathProof(proof, part.ToOriginal, Instance) : null;
        return new DpEngine(Instance, Occurrences, path, Goal, Thread) { Shared = SharesTree ? part.Tree : null };
    }

    public Engine<bool> Parity() => new ParityEngine(Instance, Goal, Thread) { MayRefute = Context.Proof is null };

    public Engine<bool> SmallCore() =>
        new SmallCoreEngine<bool>(Instance, Goal, Thread)
        {
            WalkFor = engine => new Walker(walk, Thread, engine),
            Noise = Noise.Repair(Instance),
            ExactSearchOf = CdclOf,
            NeedsProof = Context.Proof is not null,
        };

    public CdclEngine Cdcl()
    {
        bool sharesProof = IsAuto || Thread.Count > 1;
        LemmaLog? log = Context.Proof is { } proof ? new LemmaLog(proof, part.ToOriginal, sharesProof) : null;
        var settings = new CdclSettings
        {
            ShuffleSeed = Thread.IsFirst ? null : Thread.Rng.Next(),

            // They would find next to nothing there, and double the memory.
            Simplifications = IsLargeAndRandom ? Simplifications.None : Simplifications.All,
        };
        return new CdclEngine(walk, suggestions, log, Goal, Thread) { Settings = settings };
    }

    public Engine<bool> SolutionOfSimplified() => Recounting(Simplified!);

    /// <summary>Solves the hard constraints alone, until any engine has a model of them.</summary>
    public Engine<bool> FirstModel()
    {
        const int ReductionPasses = 10;
        BooleanProblem? Pose()
        {
            var hard = new InstanceBuilder(Size);
            foreach (
                int constraint in Enumerable
                    .Range(0, Instance.ConstraintCount)
                    .Where(at => Instance.WeightAt(at) == Instance.Hard)
            )
            {
                hard.Add(Instance.KindOf(constraint), Instance[constraint]);
            }

            Reduction? reduction = Simplifier.Simplify(hard.Build(), proof: null, Thread.Cancellation);
            return reduction is null
                ? null
                : new BooleanProblem(Context, problem.Buffers, reduction, BooleanProblem.GroupingFor(Algorithm));
        }

        return new NestedSearch<bool, bool>(Pose, Goal, Thread)
        {
            SetUpWork = ReductionPasses * Pass,
            TakesOnlyASolution = true,
            IsWanted = () => !Goal.Best.HasValues,
            Translate = Descended,
            OnProof = bounds => Goal.ProveInfeasible(bounds.Prover!),
        };
    }

    /// <summary>Counts differ in a form without duplicates, so only that they are above 0 carries over.</summary>
    private NestedSearch<bool, bool> Recounting(BooleanProblem simplified) =>
        new(() => simplified, Goal, Thread)
        {
            Translate = values => (Instance.CountViolated(values), values),
            OnProof = bounds => Goal.Prove(1, bounds.Prover!),
            AfterTurn = goals => Goal.LogClusters ??= simplified.BoundsOf(goals).LogClusters,
        };

    private CdclEngine CdclOf(Subformula suspect, Goal<bool> local, bool writesProof)
    {
        Literal ToOriginal(Literal literal) =>
            part.ToOriginal(Literal.Positive(suspect.Variables[literal.Variable]) ^ literal.IsNegative);

        LemmaLog? log = writesProof ? new LemmaLog(Context.Proof!, ToOriginal, isShared: true) : null;
        return CdclEngine.Alone(suspect.Constraints, log, local, Thread);
    }

    private (long Cost, bool[] Values) Descended(bool[] model)
    {
        var landscape = new ClauseLandscape(new ClauseScores(Instance, Occurrences.Value, model));
        foreach (
            int flips in DescentEngine<bool>
                .Passes(landscape)
                .TakeWhile(_ => !Thread.Cancellation.IsCancellationRequested)
        )
        {
            Thread.Monitor.CountFlips(flips);
        }

        long cost = landscape.CostOf(0) ?? throw new InvalidOperationException("A model violates a hard constraint.");
        return (cost, [.. landscape.ValuesOf(0)]);
    }

    private ILandscape<bool> StartOfDescent() =>
        Instance.HasHardConstraints
            ? new ClauseLandscape(GreedyRepair.Start(Instance, Occurrences.Value, Thread.Cancellation))
            : Landscape.Value;

    private ILandscape<bool> RandomLandscape()
    {
        if (Instance.HasWeights)
        {
            return ClauseLandscape.AtRandom(Instance, Occurrences.Value, ref Thread.Rng);
        }

        var values = new bool[Size];
        Thread.Rng.Fill(values);
        return new CountLandscape(Instance, Occurrences.Value, values);
    }

    private WalkEngine<TRule> Walk<TRule>(string name, TRule rule)
        where TRule : struct, IWalkRule => new(name, rule, walk, Goal, Thread);
}
