using SpColor.Exact;
using SpColor.Formats;

namespace SpColor.Solving;

internal sealed class DpEngine(SearchContext context, ProofWriter? proof) : Engine(context, "dp")
{
    private DavisPutnam? search;
    private long work;

    public override string Activity => $"dp, {100 * (search?.Explored ?? 0):G3}% of the tree";

    /// <summary>The <see cref="Work"/> that the whole tree would take at the pace so far; infinite before the first leaf.</summary>
    public double EstimatedWork => search is { Explored: > 0 } ? work / search.Explored : double.PositiveInfinity;

    public override IEnumerable<long> Search()
    {
        PathProof? path = proof is null ? null : new PathProof(proof, Context.Goal.Reduction.ToOriginal, Instance);
        search = new DavisPutnam(Instance, Context.Occurrences, path, Context.Cancellation);
        while (search.Status == SolveStatus.Unknown)
        {
            long workBefore = work, nodesBefore = search.Nodes;
            while (search.Status == SolveStatus.Unknown && work - workBefore < Work.Slice)
            {
                search.Step();
                work = (long)(search.Visits * Work.PerExactVisit) + search.Nodes;
            }

            Context.Monitor.CountNodes(search.Nodes - nodesBefore);
            if (search.Status == SolveStatus.Unknown)
            {
                yield return work - workBefore;
            }
        }

        if (search.Status == SolveStatus.Satisfiable)
        {
            Offer(0, search.Model());
        }
        else
        {
            Context.Goal.Prove(1);
        }
    }
}
