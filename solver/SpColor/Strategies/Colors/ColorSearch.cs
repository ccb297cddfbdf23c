using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Coloring.Surveys;
using SpColor.Coloring.Walks;
using SpColor.Elimination;
using SpColor.LocalSearch;
using SpColor.LocalSearch.Thermal;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Colors;

/// <summary>The search of a part in a given number of colors.</summary>
internal sealed class ColorSearch(
    SolveContext context,
    Part part,
    Lazy<FirstGuess> guess,
    Goal<int> goal,
    SearchThread thread
) : PartSearch<int>(context, part.Graph.Edges, goal, thread)
{
    /// <summary>About 20 ms. Each engine keeps its own coloring, so a change of turns costs only the cache.</summary>
    private const long LongestTurn = 20_000_000;

    public Part Part => part;

    public FirstGuess Guess => guess.Value;

    public RenamingProof? Proof { get; init; }

    /// <summary>Null unless this is one step toward the fewest colors.</summary>
    public ColorQuery? Query { get; init; }

    public override Aim Aim =>
        Query is null ? base.Aim
        : Query.IsFromBelow ? Aim.MoreColorsNeeded
        : Aim.FewerColors;

    public ColorProvers Provers => field ??= new ColorProvers(this);

    /// <summary>Once they are enlisted.</summary>
    public ColorReinforceEngine? PlainSurveys { get; set; }

    public bool HasSurveys => part.ColorCount >= 2 && part.ColorCount <= SolverOptions.MaxSurveyColors;

    public bool IsLargeForSurveys => HasSurveys && Size >= Thresholds.SurveysWinFrom;

    public bool ExpectsSurveys => IsLargeForSurveys && Guess == FirstGuess.Random;

    /// <summary>On such a part, tabu search is quicker than any other engine at nearly everything.</summary>
    public bool IsForTabu =>
        !HasSurveys
        && DenseTabu.Suits(part)
        && (Size <= Thresholds.TabuWinsUpTo || part.Graph.Density > Thresholds.TabuWinsFromDensity);

    /// <summary>
    /// The walks keep a count per vertex and color. Only under lists can that be far more than the edges, and to minimize
    /// there is no other way.
    /// </summary>
    public bool HasRoomForTables =>
        Goal.SeeksOptimum || (long)Size * part.ColorCount <= 10_000_000 + (10L * Instance.LiteralCount);

    /// <summary>Whether the engines that can refute the colors run here.</summary>
    public bool Proves =>
        IsAuto
            ? Aim == Aim.MoreColorsNeeded || (Query is null && Thread.IsFirst)
            : (Aim == Aim.MoreColorsNeeded || Thread.IsFirst) && ColorEncoding.Fits(Instance, part.ColorCount);

    protected override long TurnWork => Math.Min(base.TurnWork, LongestTurn);

    /// <summary>Surveys for colors are dear, so a walk keeps its trial at slower progress. Annealing under weights does not.</summary>
    protected override (long PassesToComeClose, double ProgressOfATrial) Patience =>
        (long.MaxValue, Instance.HasWeights ? 0.3 : 0.6);

    /// <summary>Above the best noise of any graph that was tried. With more colors, more proposals go uphill.</summary>
    private double HottestNoise => Math.Min(0.4, 1.2 / part.ColorCount);

    private Lazy<Occurrences> Index => field ??= new(() => Occurrences.Of(Instance, Thread.Cancellation));

    private int[] AllColors => field ??= [.. Enumerable.Range(0, part.ColorCount)];

    public IEnumerable<long> Run() => Run(this, EngineTable.ForColors);

    public Engine<int> FocusedCooling()
    {
        bool hasStart = IsAuto || Query is not null || Context.Start is not null;
        ColorWalk WalkFor(Engine<int> engine) =>
            new(part, engine, Thread)
            {
                Start = hasStart ? part.Start : Array.ConvertAll(part.Start, _ => Thread.Rng.Below(part.ColorCount)),
            };

        return new FocusedCoolingEngine<int>("fms", Instance, WalkFor, Goal)
        {
            Noise = (HottestNoise, HottestNoise / 5),
            StartsCold = hasStart,
        };
    }

    public Engine<int> Thermal() =>
        new ThermalEngine<int>(Instance, ValuesOf, new(Landscape), Goal, Thread)
        {
            LooksRandom = Guess == FirstGuess.Random,
            HasStart = Context.Start is not null,
        };

    public EliminationEngine<int> Elimination() => new(Instance, ValuesOf, Goal, Thread);

    public Engine<int> Descent() => new DescentEngine<int>(Landscape, Goal, Thread);

    public ColorReinforceEngine Reinforce(bool minimizes)
    {
        IRepairer<int> RepairerFor(Engine<int> engine) =>
            Instance.HasWeights
                ? new ColdRepair<int>(Instance, Landscape, engine, Thread)
                : new ColorWalk(part, engine, Thread);

        return new(part, RepairerFor, Goal, Thread) { Minimizes = minimizes };
    }

    public Engine<int> SmallCore() =>
        new SmallCoreEngine<int>(Instance, Goal, Thread)
        {
            WalkFor = engine => new ColorWalk(part, engine, Thread),
            Noise = HottestNoise / 3,
            ExactSearchOf = CdclOf,
            NeedsProof = Proof is not null,
        };

    private EncodingEngine CdclOf(Subformula suspect, Goal<int> local, bool writesProof)
    {
        var graph = new Hypergraph(suspect.Constraints, Thread.Cancellation);
        var cliques = new CliqueSearch(graph, Thread.Rng.Next(), Thread.Cancellation);
        return new(part.Among(suspect.Variables, graph), local, cliques, writesProof ? Proof : null, Thread)
        {
            MostLiterals = EncodingEngine.FewLiterals,
            ChecksItself = Query is not null,
        };
    }

    private int[] ValuesOf(int vertex) => part.Lists?[vertex] ?? AllColors;

    private ColorLandscape Landscape() => new(part, Index.Value, ref Thread.Rng);
}
