using SpColor.Coloring.Surveys;
using SpColor.Problems;

namespace SpColor.Strategies.Colors;

/// <summary>What can be asked along with a number of colors.</summary>
internal static class ColorRules
{
    /// <summary>The algorithms for that many colors, or with null for the fewest.</summary>
    public static Algorithm[] AlgorithmsFor(int? colorCount) =>
        colorCount switch
        {
            2 => Enum.GetValues<Algorithm>(),
            <= ColorSurveys.MostColors =>
            [
                Algorithm.Auto,
                Algorithm.Reinforce,
                Algorithm.Fms,
                Algorithm.Greedy,
                Algorithm.Cdcl,
            ],
            _ => [Algorithm.Auto, Algorithm.Fms, Algorithm.Greedy, Algorithm.Cdcl],
        };

    public static void Validate(Instance instance, SolverOptions options)
    {
        if (options is { Colors: null, FewestColors: false })
        {
            return;
        }

        if (!AlgorithmsFor(options.Colors).Contains(options.Algorithm))
        {
            throw new ArgumentException(
                $"{options.Algorithm} does not work with this number of colors.",
                nameof(options)
            );
        }

        instance.RequireHypergraph();
        if (options is { Proof: not null, Colors: int colorCount } && !ColorEncoding.Fits(instance, colorCount))
        {
            throw new ArgumentException(
                "The CNF encoding, which a proof speaks of, would be over the limits of an instance.",
                nameof(options)
            );
        }
    }
}
