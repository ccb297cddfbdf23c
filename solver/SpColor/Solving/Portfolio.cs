using SpColor.Formats;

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

    /// <summary>Below this <see cref="Tightness"/>, local search alone is usually quicker than laying out the surveys. It is α = 1.73 for bicoloring.</summary>
    private const double TightEnoughForSurveys = 0.72;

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
        bool looksHard = Tightness(context.Instance) >= TightEnoughForSurveys;
        bool SurveysLead() => variables >= SurveysHelpFrom
            && (reinforce.Attempts > 1 ? reinforce.BestViolated <= walk.BestViolated + CountNoise : looksHard);

        // The smaller the instance, the better the chances of the engine that is behind.
        double trailingWalkShare = Math.Clamp((double)SurveysHelpFrom / variables, TokenShare, 1);
        double trailingSurveyShare = variables < SurveysHelpFrom ? SmallInstanceSurveyShare : TrailingSurveyShare;
        scheduler.Add(walk, () => SurveysLead() ? trailingWalkShare : 1);
        scheduler.Add(reinforce, () => SurveysLead() ? 1 : trailingSurveyShare);
        if (isLeader)
        {
            var exact = new DpEngine(context, proof);
            bool IsPromising() => exact.EstimatedWork < Math.Max(AlwaysWorthFinishing, ExactHorizon * scheduler.Spent);
            scheduler.Add(exact, () => IsPromising() ? 1 : variables < SurveysHelpFrom ? SmallInstanceExactShare : TokenShare, ExactSetUpSweeps * Work.Sweep(context.Instance));
        }
    }

    /// <summary>The bits that the constraints take from each variable, were they independent. At 1 no solution is expected.</summary>
    private static double Tightness(Instance instance)
    {
        double chanceOfSide = Math.Pow(0.5, (double)instance.LiteralCount / instance.ConstraintCount);
        return -((instance.ClauseCount * Math.Log2(1 - chanceOfSide)) + (instance.NotAllEqualCount * Math.Log2(Math.Max(1 - (2 * chanceOfSide), 0.5)))) / instance.VariableCount;
    }
}
