using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Coloring.Surveys;
using SpColor.Coloring.Walks;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Strategies.Effort;
using SpColor.Surveys;

namespace SpColor.Strategies.Colors;

/// <summary>Which engines color one part on one thread.</summary>
internal sealed class ColorPortfolio(
    Scheduler scheduler,
    Part part,
    Lazy<FirstGuess> guess,
    Goal<int> goal,
    SearchThread thread
)
{
    /// <summary>A step of tabu search looks at every conflict, and a large part has many.</summary>
    private const int TabuHelpsUpTo = 5000;

    // On a larger and sparser part than this, annealing starts behind tabu search and often ends ahead.
    private const int AnnealingHelpsFrom = 1500;
    private const double TabuWinsFrom = 0.2;

    /// <summary>What it costs to lay out a part for the surveys, in passes.</summary>
    private const int SurveySetUp = 30;

    private readonly Policy<int> policy = new(scheduler, thread, part.Graph.Edges, goal) { ProgressOfATrial = 0.6 };

    private ColorReinforceEngine? reinforce;

    public RenamingProof? Proof { get; init; }

    /// <summary>Null unless this is one step toward the fewest colors.</summary>
    public Inquiry? Inquiry { get; init; }

    private bool IsLargeForSurveys => HasSurveys(part) && part.Vertices.Length >= Shares.SurveysWinFrom;

    private bool ExpectsSurveys => IsLargeForSurveys && guess.Value == FirstGuess.Random;

    /// <summary>On such a part, tabu search is quicker than any other engine at nearly everything.</summary>
    private bool IsForTabu =>
        !HasSurveys(part)
        && DenseTabu.Suits(part)
        && (part.Vertices.Length <= AnnealingHelpsFrom || part.Graph.Density > TabuWinsFrom);

    /// <summary>The walks count each color for each vertex. Only under lists can that be far more than the edges.</summary>
    private bool HasRoomForTables =>
        (long)part.Vertices.Length * part.ColorCount <= 10_000_000 + (10L * part.Graph.Edges.LiteralCount);

    private ColorProvers Provers => new(scheduler, part, goal, Proof, Inquiry, thread);

    public static bool SuitsSurveys(Part part) => HasSurveys(part) && part.Vertices.Length >= Shares.SurveysHelpFrom;

    public void Enlist(Algorithm algorithm)
    {
        if (algorithm == Algorithm.Auto && Inquiry?.IsFromBelow == true)
        {
            Provers.EnlistFromBelow(guess.Value);
            return;
        }

        bool seeksProperColoring = algorithm == Algorithm.Auto && !goal.SeeksOptimum;
        if (seeksProperColoring && !ExpectsSurveys)
        {
            EnlistEviction();
        }

        if (seeksProperColoring && ExtractionEngine.Suits(part))
        {
            EnlistExtraction();
        }

        bool walks = !seeksProperColoring || HasRoomForTables;
        if (walks && (algorithm is Algorithm.Auto or Algorithm.Fms || goal.SeeksOptimum))
        {
            EnlistWalk();
        }

        if (goal.SeeksOptimum)
        {
            EnlistMinimizers();
        }

        switch (algorithm)
        {
            case Algorithm.Auto:
                if (walks)
                {
                    EnlistSurveysAndTabu();
                }

                if (thread.IsFirst && Inquiry is null)
                {
                    Provers.EnlistBeside(policy, guess.Value);
                }

                break;
            case Algorithm.Reinforce when HasSurveys(part):
                scheduler.Add(new ColorReinforceEngine(part, goal, thread));
                break;
            case Algorithm.Cdcl
                when (thread.IsFirst || Inquiry?.IsFromBelow == true)
                    && ColorEncoding.Fits(part.Graph.Edges, part.ColorCount):
                Provers.EnlistLearningAlone();
                break;
        }
    }

    private static bool HasSurveys(Part part) =>
        part.ColorCount >= 2 && part.ColorCount <= SolverOptions.MaxSurveyColors;

    /// <summary>It goes first, as it colors an easy part before any other engine has settled.</summary>
    private void EnlistWalk()
    {
        var walk = new ColorAnnealEngine(part, goal, thread);
        policy.Add(
            new Heuristic<int>(
                walk,
                part.Vertices.Length <= AnnealingHelpsFrom || IsForTabu ? Shares.Minor : Shares.Fair
            )
            {
                IsOnTrial = IsForTabu && !goal.SeeksOptimum ? () => false : policy.TrialOf(walk),
            }
        );
    }

    private void EnlistMinimizers()
    {
        if (HasSurveys(part) && part.Vertices.Length >= Shares.PricedSurveysHelpFrom)
        {
            var priced = new ColorReinforceEngine(part, goal, thread) { Minimizes = true };
            policy.Add(new Heuristic<int>(priced, Shares.Fair) { IsOnTrial = () => priced.BestCost is null });
        }

        if (thread.IsFirst && part.Vertices.Length <= ColorBoundEngine.MostVertices)
        {
            scheduler.Add(new ColorBoundEngine(part, goal, thread.Monitor));
        }
    }

    private void EnlistSurveysAndTabu()
    {
        bool expectsSurveys = ExpectsSurveys;
        if (SuitsSurveys(part))
        {
            reinforce = new ColorReinforceEngine(part, goal, thread);
            bool IsHopeless() => goal.SeeksOptimum && Complexity.LeavesNoHope(goal.LogClusters ?? 0);
            policy.Add(
                new Heuristic<int>(reinforce, goal.SeeksOptimum ? Shares.Token : Shares.Fair)
                {
                    IsOnTrial = () => reinforce.Attempts <= 1 && !IsHopeless(),
                    IsFavorite = expectsSurveys && !goal.SeeksOptimum,
                    SetUpPasses = SurveySetUp,
                }
            );
        }

        var tabu = new MemeticEngine(part, goal, thread);
        bool expectsTabu = !expectsSurveys && part.Vertices.Length <= TabuHelpsUpTo;
        double shareOfOthers = expectsSurveys ? Shares.Token : Shares.Minor;
        policy.Add(
            new Heuristic<int>(tabu, expectsTabu ? Shares.Full : shareOfOthers)
            {
                IsOnTrial = expectsSurveys ? () => false : policy.TrialOf(tabu),
                IsFavorite = expectsTabu,
                IsInReserve = expectsSurveys && part.Vertices.Length >= Shares.LargeFrom,
                SetUpPasses = expectsSurveys ? SurveySetUp : 0,
            }
        );
    }

    /// <summary>
    /// It goes first, as it spares most colors before any other engine is set up. Later its share follows its lead over
    /// the walks, but stays full while it was the last to spare a color. Where surveys may win, it waits for their trial.
    /// </summary>
    private void EnlistEviction()
    {
        const int HeadStartPasses = 30;
        const double MostShare = 4;
        const double FarShare = 0.08;
        var eviction = new EvictionEngine(part, goal, thread);
        long headStart = IsForTabu ? 0 : HeadStartPasses * Work.Pass(part.Graph.Edges);
        double least = Inquiry?.Fewest.Best.Finder == EvictionEngine.EngineName ? Shares.Full : Shares.Token;
        double Share()
        {
            double lead = goal.Best.HasValues ? (goal.Best.Cost + 1.0) / (eviction.Shortfall + 1) : 1;

            // Far from a coloring, one waiting vertex stands for many monochrome edges, and its lead means little.
            bool isFar = eviction.Shortfall > FarShare * part.Vertices.Length;
            double share = Math.Min(2 * lead * lead, isFar ? Shares.Fair : MostShare);
            return eviction.Spent < headStart ? MostShare : Math.Max(least, share);
        }

        bool AwaitsSurveys() => IsLargeForSurveys && (reinforce?.Attempts ?? 0) <= 1;
        policy.AddBeside(eviction, () => AwaitsSurveys() ? Shares.Minor : Share());
    }

    private void EnlistExtraction()
    {
        var extraction = new ExtractionEngine(part, goal, thread);
        policy.AddBeside(extraction, () => extraction.IsPromising ? Shares.Full : Shares.Minor);
    }
}
