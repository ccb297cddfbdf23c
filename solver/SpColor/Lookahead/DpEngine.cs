using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Lookahead;

internal sealed class DpEngine(
    Instance instance,
    Lazy<Occurrences> occurrences,
    PathProof? proof,
    Goal<bool> goal,
    SearchThread thread
) : Engine<bool>("dp", goal)
{
    /// <summary>The work of looking at one side.</summary>
    private const int WorkPerVisit = 5;

    /// <summary>What it costs to lay out the formula.</summary>
    public const int SetUpPasses = 30;

    /// <summary>In a random tree, the explored share doubles well before the work has grown by this factor.</summary>
    private const int StalledGrowth = 8;

    private DavisPutnam? search;
    private long work;

    // The explored share of the tree when it had last doubled, and the work by then.
    private (double Explored, long Work) milestone;

    public override string Activity => $"dp, {100 * (search?.Explored ?? 0):G3}% of the tree";

    /// <summary>
    /// The <see cref="Work"/> that the whole tree would take at the pace so far; infinite before the first leaf.
    /// </summary>
    public double EstimatedWork => search is { Explored: > 0 } ? work / search.Explored : double.PositiveInfinity;

    /// <summary>Whether the explored share has stopped growing with the work, so that the estimate means nothing.</summary>
    public bool IsLopsided => milestone.Explored > 0 && work > StalledGrowth * Math.Max(milestone.Work, Work.Slice);

    public override IEnumerable<long> Search()
    {
        search = new DavisPutnam(instance, occurrences.Value, proof, thread.Cancellation);
        double visitWork = WorkPerVisit * Work.Slowdown(instance.VariableCount, fitsCache: 50_000, most: 2);
        if (search.Status == SolveStatus.Unknown)
        {
            yield return SetUpPasses * Work.Pass(instance);
        }

        while (search.Status == SolveStatus.Unknown)
        {
            long workBefore = work;
            long nodesBefore = search.Nodes;
            while (search.Status == SolveStatus.Unknown && work - workBefore < Work.Slice)
            {
                search.Step();
                work = (long)(search.Visits * visitWork) + search.Nodes;
            }

            milestone = search.Explored > 2 * milestone.Explored ? (search.Explored, work) : milestone;
            thread.Monitor.CountNodes(search.Nodes - nodesBefore);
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
            Prove(1);
        }
    }
}
