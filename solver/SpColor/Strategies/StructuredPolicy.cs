using SpColor.Formats;
using SpColor.Lookahead;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>How <c>auto</c> divides its effort on an instance that is not random.</summary>
internal static class StructuredPolicy
{
    /// <summary>Laying out the instance for an engine on the side costs about this many passes.</summary>
    private const int SetUp = 15;

    public static void Enlist(Scheduler scheduler, Engines engines, ProofWriter? proof)
    {
        SearchThread thread = engines.Thread;
        if (thread.Count == 1)
        {
            EnlistLearning(scheduler, engines, proof);
            EnlistOthers(scheduler, engines, proof, WalkShareBesideLearning(engines.Instance));
        }
        else if (thread.Number % 2 == 0)
        {
            EnlistLearning(scheduler, engines, proof);
        }
        else
        {
            EnlistOthers(scheduler, engines, thread.Number == 1 ? proof : null, Shares.Full);
        }
    }

    /// <summary>
    /// Walks are lost among the implications of an encoded circuit, and at their best on plain hypergraphs.
    /// </summary>
    private static double WalkShareBesideLearning(Instance instance) =>
        instance.HasColorSymmetry || instance.IsUniform ? Shares.Full : Shares.Minor;

    private static void EnlistLearning(Scheduler scheduler, Engines engines, ProofWriter? proof) =>
        scheduler.Add(engines.Cdcl(proof, sharesProof: true));

    private static void EnlistOthers(Scheduler scheduler, Engines engines, ProofWriter? proof, double walkShare)
    {
        long setUpWork = SetUp * Work.Pass(engines.Instance);
        scheduler.Add(engines.WeightedWalk(), () => walkShare);
        scheduler.Add(engines.BestWalk(), () => walkShare / 4);

        // Surveys may still suit a large instance that is only partly structured, and on one thread they suggest phases
        // to clause learning.
        scheduler.Add(engines.Reinforce(), () => walkShare / 4, setUpWork);
        if (engines.Thread.Number <= 1)
        {
            // A tree that looks small is often lopsided here, so look-ahead never gets as much as clause learning.
            DpEngine lookahead = engines.Dp(proof);
            scheduler.Add(
                lookahead,
                () => Shares.CanFinish(lookahead, scheduler) ? walkShare : Shares.Token,
                setUpWork
            );
        }
    }
}
