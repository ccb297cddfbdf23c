using SpColor.Search;

namespace SpColor.Coloring.Exact;

/// <summary>Reports ever larger cliques, and gives up where the search gets too deep.</summary>
internal sealed class CliqueEngine(CliqueSearch search, Action<int[]> onClique) : Engine(EngineName)
{
    public const string EngineName = "clique";

    /// <summary>
    /// About a tenth of a second. In a graph that needs more for one vertex, cliques are a poor bound.
    /// </summary>
    private const long LongestStep = 100_000_000;

    public override IEnumerable<long> Search()
    {
        int reported = 0;
        long budget = Work.Slice;
        while (budget <= LongestStep)
        {
            int searchedBefore = search.Searched;
            long work = search.Run(budget);
            if (search.Best.Length > reported)
            {
                reported = search.Best.Length;
                onClique(search.Best);
            }

            if (search.IsFinished)
            {
                yield break;
            }

            budget *= search.Searched == searchedBefore ? 4 : 1;
            yield return work;
        }
    }
}
