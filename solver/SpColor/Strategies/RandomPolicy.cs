using SpColor.Decimation;
using SpColor.Formats;
using SpColor.LocalSearch;
using SpColor.Lookahead;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>
/// How <c>auto</c> divides one thread's effort on a random instance. The scheduler asks for the shares again before
/// each turn.
/// </summary>
internal sealed class RandomPolicy
{
    private readonly Scheduler scheduler;
    private readonly Instance instance;
    private readonly long passWork;
    private readonly Engine<bool> walk;
    private readonly ReinforceEngine reinforce;

    private RandomPolicy(Scheduler scheduler, Engines engines)
    {
        this.scheduler = scheduler;
        instance = engines.Instance;
        passWork = Work.Pass(instance);
        walk = engines.BestWalk();
        reinforce = engines.Reinforce();
    }

    private bool IsSmall => instance.VariableCount < Shares.SurveysHelpFrom;

    /// <summary>
    /// Whether the surveys would be quicker than a walk. They are from a tightness of about 0.72 on, which is α = 1.73
    /// for triples. With more than five literals, walks give up sooner.
    /// </summary>
    private bool LooksHard
    {
        get
        {
            Shape shape = instance.Shape;
            return shape.Tightness >= 0.72 - (0.03 * Math.Max(0, shape.Size - 5.5));
        }
    }

    /// <summary>
    /// The factor on the engines beside the surveys. What they can do on a large instance, they mostly do in their
    /// first turns, and later they only push the surveys out of the cache.
    /// </summary>
    private double Fading
    {
        get
        {
            const int FewestVariables = 20_000;
            const int PassesUntilFaded = 6000;
            const double Faded = 0.15;
            bool hasFaded = instance.VariableCount >= FewestVariables && scheduler.Spent > PassesUntilFaded * passWork;
            return hasFaded ? Faded : 1;
        }
    }

    public static void Enlist(Scheduler scheduler, Engines engines, ProofWriter? proof)
    {
        // What it costs to lay out the instance for each engine, in passes.
        const int SurveySetUp = 15;
        const int LookaheadSetUp = 60;
        const int LearningSetUp = 100;

        var policy = new RandomPolicy(scheduler, engines);
        scheduler.Add(policy.walk, policy.WalkShare);
        scheduler.Add(policy.reinforce, policy.SurveyShare, policy.LooksHard ? 0 : SurveySetUp * policy.passWork);
        if (engines.IsLeader)
        {
            DpEngine lookahead = engines.Dp(proof);
            scheduler.Add(lookahead, () => policy.LookaheadShare(lookahead), LookaheadSetUp * policy.passWork);
        }

        if (engines.IsLeader && engines.Instance.LiteralCount <= Shares.MostLiteralsOnTheSide)
        {
            // A random bulk may hide a small structured part, such as a core without a solution.
            scheduler.Add(
                engines.Cdcl(proof, sharesProof: true),
                () => policy.Fading * Shares.Token,
                LearningSetUp * policy.passWork
            );
        }
    }

    private bool SurveysLead()
    {
        if (IsSmall)
        {
            return false;
        }

        if (reinforce.Attempts > 1)
        {
            // A walk that is ahead by no more than this many violated constraints was only lucky.
            const int Luck = 2;
            return reinforce.BestCost <= walk.BestCost + Luck;
        }

        // On a loose instance the walk leads for half as long as a short attempt would take.
        return LooksHard || scheduler.Spent > Attempt.FewestSweeps / 2 * passWork;
    }

    private double WalkShare() => SurveysLead() ? Fading * Shares.OfTrailingWalk(instance.VariableCount) : Shares.Full;

    private double SurveyShare()
    {
        // Surveys that are behind may still win with a slower attempt.
        const double ShareWhenBehind = 0.4;
        if (IsSmall)
        {
            return PlaneWalk.Suits(instance) ? Shares.Token : Shares.Minor;
        }

        return SurveysLead() ? Shares.Full : ShareWhenBehind;
    }

    /// <summary>
    /// A walk finds a solution in a small part of the time that the whole tree takes. So the tree's share grows as that
    /// time passes without one.
    /// </summary>
    private double LookaheadShare(DpEngine lookahead)
    {
        const double Growth = 16;
        const double Largest = 3;

        // On a small instance, the share must be enough to learn soon how large the tree is.
        double least = IsSmall && double.IsInfinity(lookahead.EstimatedWork) ? Shares.Minor : Fading * Shares.Token;
        return Math.Clamp(Growth * scheduler.Spent / lookahead.EstimatedWork, least, Largest);
    }
}
