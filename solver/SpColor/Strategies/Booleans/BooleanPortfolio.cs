using SpColor.Decimation;
using SpColor.Formats.Writers;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Booleans;

/// <summary>Which engines an <see cref="Algorithm"/> stands for, in a search for a solution.</summary>
internal static class BooleanPortfolio
{
    // What it costs to lay out a part for each engine, in passes.
    private const int SurveySetUp = 15;
    private const int WeightedWalkSetUp = 15;
    private const int LearningSetUp = 60;

    public static void Enlist(Scheduler scheduler, Engines engines, SolverOptions options, ProofWriter? proof)
    {
        if (options.Algorithm == Algorithm.Auto)
        {
            var policy = new Policy<bool>(scheduler, engines.Thread, engines.Instance, engines.Goal)
            {
                PassesToComeClose = 500,
            };
            EnlistHeuristics(policy, engines);
            EnlistExactSearch(policy, engines, proof);
        }
        else if (Named(engines, options, proof) is { } engine)
        {
            scheduler.Add(engine);
        }
    }

    private static Engine? Named(Engines engines, SolverOptions options, ProofWriter? proof) =>
        options.Algorithm switch
        {
            Algorithm.Sid => engines.Sid(options.Backtrack),
            Algorithm.Reinforce => engines.Reinforce(),
            Algorithm.WalkSat => engines.WalkSat(),
            Algorithm.Fms => engines.Metropolis(),
            Algorithm.Greedy => engines.Greedy(),
            Algorithm.Cdcl => engines.Cdcl(proof, sharesProof: false),

            // It does the same on every seed, so other threads would add nothing.
            Algorithm.Dp when engines.IsFirst => engines.Dp(proof),
            _ => null,
        };

    private static void EnlistHeuristics(Policy<bool> policy, Engines engines)
    {
        Instance part = engines.Instance;
        bool isRandom = engines.Guess == FirstGuess.Random;
        bool isSmall = part.VariableCount < Shares.SurveysHelpFrom;

        // Most encodings are so tight that chance would leave them no solution.
        bool isClearlyEncoded = engines.Guess == FirstGuess.Encoded && part.Shape.Tightness >= 1;
        bool surveysGoFirst = !isSmall && !isClearlyEncoded && IsTight(part.Shape);

        ReinforceEngine reinforce = engines.Reinforce();
        bool expectsSurveys = part.VariableCount >= Shares.SurveysWinFrom;
        var surveys = new Heuristic<bool>(reinforce, isSmall ? Shares.Token : Shares.Fair)
        {
            IsOnTrial = () => !isSmall && reinforce.Attempts <= 1,
            IsFavorite = isRandom && expectsSurveys,
            SetUpPasses = surveysGoFirst ? 0 : SurveySetUp,
        };

        Engine<bool> plain = engines.BestWalk();
        var walk = new Heuristic<bool>(plain, isRandom ? Shares.OfTrailingWalk(part.VariableCount) : Shares.Fair)
        {
            IsOnTrial = isRandom && surveysGoFirst ? () => false : policy.TrialOf(plain),
            IsFavorite = isRandom && !expectsSurveys,
        };

        // Its weights learn which constraints are hard, and at random none is.
        Engine<bool> weighted = engines.WeightedWalk();
        var weightedWalk = new Heuristic<bool>(weighted, isRandom ? Shares.Token : Shares.Fair)
        {
            IsOnTrial = isRandom ? () => false : policy.TrialOf(weighted),
            IsFavorite = !isRandom,
            IsInReserve = engines.IsLargeAndRandom,
            SetUpPasses = isRandom ? LearningSetUp : WeightedWalkSetUp,
        };

        Heuristic<bool>[] inOrder = (isClearlyEncoded, surveysGoFirst) switch
        {
            (true, _) => [weightedWalk, walk, surveys],
            (_, true) => [surveys, walk, weightedWalk],
            _ => [walk, surveys, weightedWalk],
        };
        Array.ForEach(inOrder, policy.Add);
    }

    /// <summary>Off a random part, every other thread learns clauses in an order of its own.</summary>
    private static void EnlistExactSearch(Policy<bool> policy, Engines engines, ProofWriter? proof)
    {
        SearchThread thread = engines.Thread;
        bool isRandom = engines.Guess == FirstGuess.Random;
        if (thread.Number == (isRandom || thread.Count == 1 ? 0 : 1))
        {
            policy.AddLookahead(engines.Dp(proof), isInReserve: engines.IsLargeAndRandom);
        }

        if (isRandom ? thread.IsFirst : thread.Number % 2 == 0)
        {
            policy.AddLearning(engines.Cdcl(proof, sharesProof: true), engines.Guess, LearningSetUp);
        }
    }

    /// <summary>
    /// Whether the surveys would be quicker than a walk. They are from a tightness of about 0.72 on, which is α = 1.73
    /// for triples. With more than five literals, walks give up sooner.
    /// </summary>
    private static bool IsTight(Shape shape)
    {
        const double OfShortConstraints = 0.72;
        const double LongestShort = 5.5;
        const double FallPerLiteral = 0.03;
        return shape.Tightness >= OfShortConstraints - (FallPerLiteral * Math.Max(0, shape.Size - LongestShort));
    }
}
