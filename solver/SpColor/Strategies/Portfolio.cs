using SpColor.Formats;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>Which engines an <see cref="Algorithm"/> stands for.</summary>
internal static class Portfolio
{
    public static void Enlist(Scheduler scheduler, Engines engines, SolverOptions options, ProofWriter? proof)
    {
        switch (options.Algorithm)
        {
            case Algorithm.Auto when engines.LooksRandom:
                RandomPolicy.Enlist(scheduler, engines, proof);
                break;
            case Algorithm.Auto:
                StructuredPolicy.Enlist(scheduler, engines, proof);
                break;
            case Algorithm.Sid:
                scheduler.Add(engines.Sid(options.Backtrack));
                break;
            case Algorithm.Reinforce:
                scheduler.Add(engines.Reinforce());
                break;
            case Algorithm.WalkSat:
                scheduler.Add(engines.WalkSat());
                break;
            case Algorithm.Fms:
                scheduler.Add(engines.Metropolis());
                break;
            case Algorithm.Greedy:
                scheduler.Add(engines.Greedy());
                break;
            case Algorithm.Cdcl:
                scheduler.Add(engines.Cdcl(proof, sharesProof: false));
                break;

            // It does the same on every seed, so other threads would add nothing.
            case Algorithm.Dp when engines.IsLeader:
                scheduler.Add(engines.Dp(proof));
                break;
        }
    }
}
