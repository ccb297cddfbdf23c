using SpColor.Coloring;
using SpColor.Coloring.Surveys;
using SpColor.Coloring.Walks;
using SpColor.LocalSearch.Thermal;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Colors;

/// <summary>Which engines look for the least weight of monochrome edges in one part.</summary>
internal static class WeightedColorPortfolio
{
    /// <summary>Without hard edges, the encoding serves only for a proof, and proves nothing of a larger part.</summary>
    private const int MostVerticesForProof = 40;

    private const long MostEncodedLiterals = 8_000_000;

    public static void Enlist(Scheduler scheduler, SolveContext context, Part part, Goal<int> goal, SearchThread thread)
    {
        Instance edges = part.Graph.Edges;
        var policy = new Policy<int>(scheduler, thread, edges, goal);
        var occurrences = new Lazy<Occurrences>(() => Occurrences.Of(edges, thread.Cancellation));
        ILandscape<int> Landscape() => new ColorLandscape(part, occurrences.Value, ref thread.Rng);

        var thermal = new WeightedThermalEngine<int>(edges, occurrences, Landscape, goal, thread);
        policy.Add(new Heuristic<int>(thermal, Shares.Minor) { IsOnTrial = policy.TrialOf(thermal) });
        if (ColorPortfolio.SuitsSurveys(part) && part.Vertices.Length >= Shares.PricedSurveysHelpFrom)
        {
            var surveys = new WeightedColorReinforceEngine(part, Landscape, goal, thread);
            policy.Add(new Heuristic<int>(surveys, Shares.Fair) { IsOnTrial = () => surveys.BestCost is null });
        }

        bool isOfUse = edges.HasHardConstraints || part.Vertices.Length <= MostVerticesForProof;
        if (thread.IsFirst && isOfUse && (long)edges.LiteralCount * part.ColorCount <= MostEncodedLiterals)
        {
            scheduler.Add(new EncodedMinimization(context, part, goal, thread));
        }
    }
}
