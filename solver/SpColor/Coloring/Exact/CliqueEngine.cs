using SpColor.Coloring.Checks;
using SpColor.Search;

namespace SpColor.Coloring.Exact;

/// <summary>Reports ever larger cliques, each checked, until the largest is known.</summary>
internal sealed class CliqueEngine(Hypergraph graph, CliqueSearch search, Action<int[]> onClique) : Engine(EngineName)
{
    public const string EngineName = "clique";

    public override IEnumerable<long> Search()
    {
        int reported = 0;
        do
        {
            long work = search.Run(Work.Slice);
            if (search.Best.Length > reported)
            {
                reported = SubgraphCheck.ColorsNeeded(graph, search.Best, []);
                onClique(search.Best);
            }

            yield return work;
        } while (!search.IsFinished || search.Best.Length > reported);
    }
}
