using SpColor.Formats;
using SpColor.Problems;

namespace SpColor.Solving;

/// <summary>Which engines an <see cref="Algorithm"/> stands for, and how <c>auto</c> divides its effort between them.</summary>
internal static class Portfolio
{
    /// <summary>The share that keeps an unpromising engine alive at little cost to the others.</summary>
    private const double TokenShare = 0.03;

    /// <summary>Below this many variables, short loops mislead the surveys and local search does better.</summary>
    private const int SurveysHelpFrom = 1000;

    /// <summary>Even so, they win now and then.</summary>
    private const double SmallInstanceSurveyShare = 0.1;

    /// <summary>Surveys that are behind may still win with a slower attempt.</summary>
    private const double TrailingSurveyShare = 0.4;

    /// <summary>A walk that is ahead by no more than this many violated constraints is not really ahead.</summary>
    private const int CountNoise = 2;

    /// <summary>A walk that leads on a loose instance loses the lead after this many sweeps' worth of work, which is one short attempt.</summary>
    private const int WalkHeadStartSweeps = 100;

    /// <summary>Laying out the surveys costs about this many sweeps.</summary>
    private const int SurveySetUpSweeps = 15;

    /// <summary>Enough to learn soon how large the tree is.</summary>
    private const double SmallInstanceExactShare = 0.1;

    /// <summary>Exact search gets a full share if it would finish within this many times the work so far,</summary>
    private const double ExactHorizon = 100;

    /// <summary>or within this much work, about half a minute.</summary>
    private const double AlwaysWorthFinishing = 3e10;

    /// <summary>Laying out an instance for exact search costs about this many sweeps.</summary>
    private const int ExactSetUpSweeps = 60;

    /// <summary>Only the leading thread runs exact search, which is the same on every seed, and writes the proof.</summary>
    public static void Enlist(Scheduler scheduler, SearchContext context, bool isLeader, ProofWriter? proof)
    {
        Algorithm algorithm = context.Options.Algorithm;
        if (algorithm == Algorithm.Auto)
        {
            EnlistAuto(scheduler, context, isLeader, proof);
        }
        else if (isLeader || algorithm != Algorithm.Dp)
        {
            scheduler.Add(algorithm switch
            {
                Algorithm.Sid => new SidEngine(context),
                Algorithm.Reinforce => new ReinforceEngine(context),
                Algorithm.WalkSat => WalkEngine.WalkSat(context),
                Algorithm.Fms => WalkEngine.Metropolis(context),
                Algorithm.Greedy => new GreedyEngine(context),
                _ => new DpEngine(context, proof),
            });
        }
    }

    private static void EnlistAuto(Scheduler scheduler, SearchContext context, bool isLeader, ProofWriter? proof)
    {
        int variables = context.Instance.VariableCount;
        Engine walk = WalkEngine.Best(context);
        var reinforce = new ReinforceEngine(context);
        bool looksHard = LooksHard(context.Instance.Shape);
        long sweepWork = Work.Sweep(context.Instance);
        bool SurveysLead() => variables >= SurveysHelpFrom
            && (reinforce.Attempts > 1 ? reinforce.BestViolated <= walk.BestViolated + CountNoise : looksHard || scheduler.Spent > WalkHeadStartSweeps * sweepWork);

        // The smaller the instance, the better the chances of the engine that is behind.
        double trailingWalkShare = Math.Clamp((double)SurveysHelpFrom / variables, TokenShare, 1);
        double trailingSurveyShare = variables < SurveysHelpFrom ? SmallInstanceSurveyShare : TrailingSurveyShare;
        scheduler.Add(walk, () => SurveysLead() ? trailingWalkShare : 1);
        scheduler.Add(reinforce, () => SurveysLead() ? 1 : trailingSurveyShare, looksHard ? 0 : SurveySetUpSweeps * sweepWork);
        if (isLeader)
        {
            var exact = new DpEngine(context, proof);
            bool IsPromising() => exact.EstimatedWork < Math.Max(AlwaysWorthFinishing, ExactHorizon * scheduler.Spent);
            scheduler.Add(exact, () => IsPromising() ? 1 : variables < SurveysHelpFrom ? SmallInstanceExactShare : TokenShare, ExactSetUpSweeps * sweepWork);
        }
    }

    /// <summary>
    /// Whether the surveys would be quicker than a walk. They are from a tightness of about 0.72 on, which is α = 1.73
    /// for triples. With more than seven literals, walks give up sooner.
    /// </summary>
    private static bool LooksHard(Shape shape) => shape.Tightness >= 0.72 - (0.05 * Math.Max(0, shape.Size - 7));
}
