using SpColor.Coloring.Exact;
using SpColor.Coloring.Fractional;
using SpColor.Coloring.Surveys;
using SpColor.Coloring.Walks;
using SpColor.Decimation;
using SpColor.Elimination;
using SpColor.Learning;
using SpColor.LocalSearch;
using SpColor.LocalSearch.Weighted;
using SpColor.Lookahead;
using SpColor.Parity;
using SpColor.Strategies.Booleans;
using SpColor.Strategies.Colors;
using SpColor.Strategies.Effort;
using static SpColor.Algorithm;
using static SpColor.Strategies.Effort.Aim;
using BooleanRow = SpColor.Strategies.Effort.EngineRow<
    SpColor.Strategies.Booleans.BooleanSearch,
    SpColor.Search.Engine<bool>
>;
using ColorRow = SpColor.Strategies.Effort.EngineRow<SpColor.Strategies.Colors.ColorSearch, SpColor.Search.Engine<int>>;
using FewestRow = SpColor.Strategies.Effort.EngineRow<
    SpColor.Strategies.Colors.FewestColorsSearch,
    SpColor.Search.Engine
>;

namespace SpColor.Strategies;

/// <summary>Every engine: for which aims and algorithms it runs, when else, how it is made, and on what terms it competes.</summary>
internal static class EngineTable
{
    /// <summary>Beyond this size, the adders that bound a weight only cost memory.</summary>
    private const long MostAdderLiterals = 3_000_000;

    private const long MostEncodedLiterals = 8_000_000;

    // The order of trials. Rows with the same place keep that of the table.
    private const int First = 0;
    private const int Second = 1;
    private const int Third = 2;

    private const Aim AnyWeight = Weight | WeightUnderHard;
    private const Aim ProperColoring = Solution | FewerColors;

    public static EngineRow<BooleanSearch>[] ForBooleans =>
        field ??= [
            new BooleanRow("parity", Solution, Auto)
            {
                When = on => on.Thread.IsFirst && ParityFinder.Suits(on.Instance, on.Occurrences.Value),
                Make = on => on.Parity(),
                Terms = (on, parity) => on.Scheduler.Add(parity, () => Shares.Overwhelming),
                Place = _ => First,
            },
            new EngineRow<BooleanSearch, ReinforceEngine>("reinforce", Solution, Auto, Reinforce)
            {
                Make = on => on.Reinforce(),
                Terms = BooleanTerms.OfSurveys,
                Place = on => on.IsAuto && on.SurveysGoFirst ? First : Third,
            },
            new BooleanRow("walk", Solution, Auto)
            {
                Make = on => on.BestWalk(),
                Terms = BooleanTerms.OfWalk,
                Place = _ => Second,
            },
            new BooleanRow("weighted walk", Solution, Auto)
            {
                Make = on => new ClauseWeightingEngine(on.Instance, on.Occurrences, on.Goal, on.Thread),
                Terms = BooleanTerms.OfClauseWeighting,
                Place = on => on.IsClearlyEncoded ? First : Third,
            },
            new EngineRow<BooleanSearch, DpEngine>("dp", Solution, Auto, Dp)
            {
                // A tree that is not shared is the same on every thread. Off a random part, the first is busy learning clauses.
                When = on =>
                    on.SharesTree || on.Thread.Number == (on.IsAuto && on.Thread.Count > 1 && !on.IsRandom ? 1 : 0),
                Make = on => on.Dp(),
                Terms = (on, dp) =>
                    on.Policy.AddLookahead(
                        dp,
                        isInReserve: on.IsLargeAndRandom,
                        mayTakeOver: on.Guess != FirstGuess.Encoded
                    ),
            },
            new EngineRow<BooleanSearch, CdclEngine>("cdcl", Solution, Auto, Algorithm.Cdcl)
            {
                // Off a random part, every other thread learns clauses in an order of its own.
                When = on => !on.IsAuto || (on.IsRandom ? on.Thread.IsFirst : on.Thread.Number % 2 == 0),
                Make = on => on.Cdcl(),
                Terms = (on, cdcl) => on.Policy.AddLearning(cdcl, on.Guess, BooleanTerms.LearningSetUp),
            },
            new BooleanRow("small core", Solution, Auto)
            {
                When = on =>
                    on.Thread.IsFirst && on.Size >= on.Thresholds.SmallCoresFrom && on.Guess != FirstGuess.Encoded,
                Make = on => on.SmallCore(),
                Terms = (on, cores) => on.Policy.AddAfterTrials(cores),
            },
            new BooleanRow("sid", Solution, Sid) { Make = on => on.Sid() },
            new BooleanRow("fms", Solution, Fms) { Make = on => on.Metropolis() },
            new BooleanRow("walksat", Solution | Count, WalkSat) { Make = on => on.WalkSat() },
            new BooleanRow("greedy", Solution | Count, Algorithm.Greedy)
            {
                Make = on => new GreedyEngine(on.Instance, on.Occurrences, on.Goal, on.Thread),
            },
            new BooleanRow("descent", Count | AnyWeight)
            {
                When = on => on.Thread.IsFirst && on.RunsAsAuto,
                Make = on => on.Descent(),
                Terms = (on, descent) => on.Scheduler.Add(descent, () => Shares.Overwhelming),
            },
            new EngineRow<BooleanSearch, EliminationEngine<bool>>("elimination", Count | AnyWeight)
            {
                When = on => on.MayEliminate(valueCount: 2) && !on.IsLargeAndRandom,
                Make = on => on.Elimination(),
                Terms = (on, elimination) => on.Policy.AddElimination(elimination, valueCount: 2),
            },
            new BooleanRow("branch and bound", Count)
            {
                When = on =>
                    on.Thread.IsFirst
                    && on.Size
                        <= (on.Algorithm is Auto or Dp ? BranchAndBound.MaxVariables : on.Thresholds.BoundFinishesUpTo),
                Make = on => new BranchAndBoundEngine(on.Instance, on.Occurrences, on.Goal, on.Thread.Monitor),
                Terms = (on, bound) =>
                    on.Scheduler.Add(bound, () =>
                        on.Size > on.Thresholds.BoundFinishesUpTo ? Shares.Minor : Shares.Full
                    ),
            },
            new BooleanRow("first model", WeightUnderHard)
            {
                Make = on => on.FirstModel(),
                Terms = (on, search) => on.Scheduler.Add(search, () => 3 * Shares.Full),
            },
            new BooleanRow("penalty walk", WeightUnderHard)
            {
                Make = on => new PenaltyWalkEngine(on.Instance, on.Occurrences, on.Goal, on.Thread),
            },
            new BooleanRow("thermal", Count | AnyWeight)
            {
                When = on => !on.MinimizesByItself,
                Make = on => on.Thermal(),
                Terms = BooleanTerms.OfThermal,
            },
            new BooleanRow("anneal", Count, Auto, Fms)
            {
                When = on => !on.IsForBoundAlone,
                Make = on => on.FocusedCooling(),
                Terms = (on, anneal) => on.AddUntilFirstCost(anneal, Shares.Token),
            },
            new BooleanRow("priced reinforce", Count | Weight)
            {
                When = on => on.Algorithm == Reinforce || (on.RunsAsAuto && on.SuitsPricedSurveys),
                Make = on => on.PricedReinforce(),
                Terms = (on, surveys) => on.AddUntilFirstCost(surveys, Shares.Fair),
            },
            new BooleanRow("solution", Count, Auto, Sid, Reinforce, Dp, Algorithm.Cdcl)
            {
                When = on => on.Thread.IsFirst && on.Simplified is not null,
                Make = on => on.SolutionOfSimplified(),
                Terms = BooleanTerms.OfSolution,
            },
            new BooleanRow("cost cdcl", AnyWeight)
            {
                When = on =>
                    on.Thread.IsFirst
                    && (
                        on.Aim == WeightUnderHard
                        || on.Algorithm == Algorithm.Cdcl
                        || on.Size <= on.Thresholds.WeightProvedUpTo
                    )
                    && CostEncoding.SizeFor(on.Instance) <= MostAdderLiterals,
                Make = on => new CostCdclEngine(on.Instance, on.Goal, on.Thread),
                Terms = BooleanTerms.OfCostLearning,
            },
        ];

    public static EngineRow<ColorSearch>[] ForColors =>
        field ??= [
            new EngineRow<ColorSearch, EvictionEngine>("eviction", ProperColoring, Auto)
            {
                When = on => !on.ExpectsSurveys,
                Make = on => new EvictionEngine(on.Part, on.Goal, on.Thread),
                Terms = ColorTerms.OfEviction,
            },
            new ColorRow("extraction", ProperColoring, Auto)
            {
                When = on => ExtractionEngine.Suits(on.Part),
                Make = on => new ExtractionEngine(on.Part, on.Goal, on.Thread),
                Terms = (on, extraction) =>
                    on.Policy.AddBeside(extraction, () => extraction.IsPromising ? Shares.Full : Shares.Minor),
            },
            new ColorRow("fms", ProperColoring | Count)
            {
                // It also runs under cdcl, which can only tell whether a count of 0 is possible.
                When = on =>
                    on.IsAuto
                        ? on.HasRoomForTables
                        : on.Algorithm == Fms || (on.Aim == Count && on.Algorithm == Algorithm.Cdcl),
                Make = on => on.FocusedCooling(),
                Terms = ColorTerms.OfWalk,
            },
            new ColorRow("descent", Count | AnyWeight)
            {
                When = on => on.Thread.IsFirst && on.RunsAsAuto,
                Make = on => on.Descent(),
                Terms = (on, descent) => on.Scheduler.Add(descent, () => Shares.Overwhelming),
            },
            new EngineRow<ColorSearch, EliminationEngine<int>>("elimination", Count | AnyWeight)
            {
                When = on =>
                    on.MayEliminate(on.Part.ColorCount)
                    && (on.Size < on.Thresholds.LargeFrom || on.Guess != FirstGuess.Random),
                Make = on => on.Elimination(),
                Terms = (on, elimination) => on.Policy.AddElimination(elimination, on.Part.ColorCount),
            },
            new ColorRow("thermal", AnyWeight)
            {
                When = on => on.Algorithm != Reinforce || on.Aim == WeightUnderHard,
                Make = on => on.Thermal(),
                Terms = (on, thermal) => on.AddOnTrial(thermal, Shares.Minor),
            },
            new ColorRow("priced reinforce", Count | AnyWeight)
            {
                When = on =>
                    on.HasSurveys
                    && (on.Algorithm == Reinforce || (on.RunsAsAuto && on.Size >= on.Thresholds.PricedSurveysHelpFrom)),
                Make = on => on.Reinforce(minimizes: true),
                Terms = (on, surveys) => on.AddUntilFirstCost(surveys, Shares.Fair),
            },
            new ColorRow("branch and bound", Count)
            {
                When = on => on.Thread.IsFirst && on.Size <= ColorBranchAndBoundEngine.MostVertices,
                Make = on => new ColorBranchAndBoundEngine(on.Part, on.Goal, on.Thread.Monitor),
            },
            new EngineRow<ColorSearch, ColorReinforceEngine>("reinforce", ProperColoring | Count, Auto, Reinforce)
            {
                When = on =>
                    on.HasSurveys && (!on.IsAuto || (on.Size >= on.Thresholds.SurveysHelpFrom && on.HasRoomForTables)),
                Make = on => on.PlainSurveys = on.Reinforce(minimizes: false),
                Terms = ColorTerms.OfSurveys,
            },
            new ColorRow("tabu", ProperColoring | Count, Auto)
            {
                When = on => on.HasRoomForTables,
                Make = on => new MemeticEngine(on.Part, on.Goal, on.Thread),
                Terms = ColorTerms.OfTabu,
            },
            new EngineRow<ColorSearch, CliqueEngine>(
                "clique",
                ProperColoring | Count | MoreColorsNeeded,
                Auto,
                Algorithm.Cdcl
            )
            {
                // Toward the fewest colors, auto looks for cliques in the whole graph.
                When = on => on.Proves && (!on.IsAuto || on.Query is null),
                Make = on => on.Provers.Cliques(),
                Terms = (on, cliques) => on.Provers.AddCliques(cliques),
            },
            new EngineRow<ColorSearch, MycielskiEngine>("mycielski", Solution | Count | MoreColorsNeeded, Auto)
            {
                // Neither this bound nor the next can be written as a proof.
                When = on => on.Proves && on.Proof is null && MycielskiEngine.Suits(on.Part.Graph),
                Make = on => new MycielskiEngine(on.Part, on.Provers, on.Thread),
                Terms = (on, mycielski) => on.Provers.AddMycielski(mycielski),
            },
            new EngineRow<ColorSearch, FractionalEngine>("fractional", Solution | MoreColorsNeeded, Auto)
            {
                When = on => on.Proves && on.Proof is null && on.Instance.MaxSize <= 2,
                Make = on => on.Provers.Fractional(),
                Terms = (on, fractional) => on.Provers.AddFractional(fractional),
            },
            new EngineRow<ColorSearch, EncodingEngine>(
                "cdcl",
                ProperColoring | Count | MoreColorsNeeded,
                Auto,
                Algorithm.Cdcl
            )
            {
                When = on => on.Proves,
                Make = on => on.Provers.Learning(),
                Terms = (on, learning) => on.Provers.AddLearning(learning),
            },
            new ColorRow("small core", ProperColoring, Auto)
            {
                When = on =>
                    on.Thread.IsFirst
                    && on.Size >= on.Thresholds.SmallCoresFrom
                    && on.HasRoomForTables
                    && !on.IsForTabu,
                Make = on => on.SmallCore(),
                Terms = (on, cores) => on.Policy.AddAfterTrials(cores),
            },
            new ColorRow("maxsat", AnyWeight)
            {
                When = on =>
                    on.Thread.IsFirst
                    && (
                        on.Aim == WeightUnderHard
                        || on.Algorithm == Algorithm.Cdcl
                        || on.Size <= on.Thresholds.ColorWeightProvedUpTo
                    )
                    && (long)on.Instance.LiteralCount * on.Part.ColorCount <= MostEncodedLiterals,
                Make = on => new MaxSatEncoding(on).Search(),
            },
        ];

    public static EngineRow<FewestColorsSearch>[] ForFewestColors =>
        field ??= [
            new FewestRow("fewer colors", FewestColors, Auto, Fms, Algorithm.Cdcl)
            {
                Make = on => on.Ask(isFromBelow: false),
                Terms = (on, query) =>
                    on.Scheduler.Add(query, () =>
                        on.Proves && !on.Thread.IsFirst && on.Algorithm != Fms ? 0 : Shares.Full
                    ),
            },
            new EngineRow<FewestColorsSearch, CliqueEngine>("clique", FewestColors, Auto, Algorithm.Cdcl)
            {
                When = on => on.Proves,
                Make = on => on.Cliques(),
                Terms = (on, cliques) => on.Scheduler.Add(cliques, () => on.ShareOfCliques),
            },
            new EngineRow<FewestColorsSearch, ColorQueryEngine>(
                "more colors needed",
                FewestColors,
                Auto,
                Algorithm.Cdcl
            )
            {
                When = on => on.Proves,
                Make = on => on.Ask(isFromBelow: true),
                Terms = (on, query) =>
                    on.Scheduler.Add(query, () => query.Share, FewestColorsSearch.LowerBoundSetUp * on.Pass),
            },
        ];
}
