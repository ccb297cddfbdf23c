using SpColor.Formats;

namespace SpColor.Solving;

/// <summary>Which engines an <see cref="Algorithm"/> stands for, and how <c>auto</c> divides its effort between them.</summary>
internal static class Portfolio
{
    /// <summary>The share that keeps an unpromising engine alive at little cost to the others.</summary>
    private const double TokenShare = 0.03;

    /// <summary>Below this many variables, short loops mislead the surveys and local search does better.</summary>
    private const int SurveysHelpFrom = 1000;

    /// <summary>From this size on, the best counts of two engines show reliably which will finish first.</summary>
    private const int CountsTellFrom = 5000;

    /// <summary>Exact search gets a full share if it would finish within this many times the work so far,</summary>
    private const double ExactHorizon = 100;

    /// <summary>or within this much work, some ten seconds.</summary>
    private const double AlwaysWorthFinishing = 1e10;

    /// <summary>Laying out an instance for exact search costs about this many sweeps.</summary>
    private const int ExactSetUpSweeps = 200;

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
        bool SurveysLead() => reinforce.BestViolated == int.MaxValue || reinforce.BestViolated < walk.BestViolated;

        scheduler.Add(walk, () => variables < CountsTellFrom || !SurveysLead() ? 1 : Math.Max(TokenShare, (double)CountsTellFrom / variables / 2));
        scheduler.Add(reinforce, () => variables < SurveysHelpFrom ? 5 * TokenShare : variables < CountsTellFrom || SurveysLead() ? 1 : 0.5);
        if (isLeader)
        {
            var exact = new DpEngine(context, proof);
            bool IsPromising() => exact.EstimatedWork < Math.Max(AlwaysWorthFinishing, ExactHorizon * scheduler.Spent);
            long startAfter = variables < SurveysHelpFrom ? 0 : (long)(ExactSetUpSweeps * Work.Sweep(context.Instance) / TokenShare);
            scheduler.Add(exact, () => IsPromising() ? 1.2 : TokenShare, startAfter);
        }
    }
}
