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
    public const int WorkPerVisit = 5;

    private DavisPutnam? search;
    private long work;

    public override string Activity => $"dp, {100 * (search?.Explored ?? 0):G3}% of the tree";

    /// <summary>
    /// The <see cref="Work"/> that the whole tree would take at the pace so far; infinite before the first leaf.
    /// </summary>
    public double EstimatedWork => search is { Explored: > 0 } ? work / search.Explored : double.PositiveInfinity;

    public override IEnumerable<long> Search()
    {
        search = new DavisPutnam(instance, occurrences.Value, proof, thread.Cancellation);
        while (search.Status == SolveStatus.Unknown)
        {
            long workBefore = work;
            long nodesBefore = search.Nodes;
            while (search.Status == SolveStatus.Unknown && work - workBefore < Work.Slice)
            {
                search.Step();
                work = (search.Visits * WorkPerVisit) + search.Nodes;
            }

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
