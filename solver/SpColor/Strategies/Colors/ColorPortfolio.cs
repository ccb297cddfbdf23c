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
    RenamingProof? proof,
    SearchThread thread
)
{
    /// <summary>Clause learning takes up to 150 bytes for each literal of the encoding.</summary>
    private const long MostEncodedLiterals = 8_000_000;

    /// <summary>A step of tabu search looks at every conflict, and a large part has many.</summary>
    private const int TabuHelpsUpTo = 5000;

    // What it costs to lay out a part for each engine, in passes.
    private const int SurveySetUp = 30;
    private const int CliqueSetUp = 5;
    private const int LearningSetUpPerColor = 60;

    private readonly Policy<int> policy = new(scheduler, thread, part.Graph.Edges, goal) { ProgressOfATrial = 0.6 };
    private readonly CliqueSearch cliques = new(part.Graph, thread.Cancellation);

    private bool IsRandom => guess.Value == FirstGuess.Random;

    public static bool SuitsSurveys(Part part) => HasSurveys(part) && part.Vertices.Length >= Shares.SurveysHelpFrom;

    public void Enlist(Algorithm algorithm)
    {
        if (algorithm is Algorithm.Auto or Algorithm.Fms || goal.SeeksOptimum)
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
                EnlistSurveysAndTabu();
                EnlistExactSearch();
                break;
            case Algorithm.Reinforce when HasSurveys(part):
                scheduler.Add(new ColorReinforceEngine(part, goal, thread));
                break;
            case Algorithm.Cdcl when thread.IsFirst && ColorEncoding.Fits(part.Graph.Edges, part.ColorCount):
                scheduler.Add(CliqueBound());
                scheduler.Add(new EncodingEngine(part, goal, cliques, proof, thread));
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
            new Heuristic<int>(walk, part.Vertices.Length <= TabuHelpsUpTo ? Shares.Minor : Shares.Fair)
            {
                IsOnTrial = policy.TrialOf(walk),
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
        bool expectsSurveys = HasSurveys(part) && part.Vertices.Length >= Shares.SurveysWinFrom && IsRandom;
        if (SuitsSurveys(part))
        {
            var reinforce = new ColorReinforceEngine(part, goal, thread);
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
            }
        );
    }

    private void EnlistExactSearch()
    {
        // A sparse part is searched for cliques in a few passes, and a dense one may never be.
        const int CliqueHeadStart = 25;
        if (!thread.IsFirst)
        {
            return;
        }

        long pass = Work.Pass(part.Graph.Edges);
        scheduler.Add(
            CliqueBound(),
            () => cliques.Spent < CliqueHeadStart * pass ? Shares.Full : Shares.Minor,
            CliqueSetUp * pass
        );

        var learning = new EncodingEngine(part, goal, cliques, proof, thread);
        if (learning.Literals <= MostEncodedLiterals)
        {
            // No look-ahead runs on colors, so clause learning stands in for it on a small random part.
            FirstGuess expected =
                learning.Variables <= Odds.MostRefutableVariables ? FirstGuess.Irregular : guess.Value;
            policy.AddLearning(learning, expected, LearningSetUpPerColor * part.ColorCount);
        }
    }

    private CliqueEngine CliqueBound() => new(cliques, RefuteBy);

    private void RefuteBy(int[] clique)
    {
        if (clique.Length <= part.ColorCount)
        {
            return;
        }

        if (
            proof is null
            || proof.TryRefuteClique(Array.ConvertAll(clique, vertex => part.Vertices[vertex]), thread.Monitor.Warn)
        )
        {
            goal.Prove(1, CliqueEngine.EngineName);
        }
    }
}
