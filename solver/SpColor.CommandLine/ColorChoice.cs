using SpColor.Problems;
using SpColor.Strategies.Colors;

namespace SpColor.CommandLine;

/// <summary>The value of <c>--colors</c>.</summary>
/// <param name="Count">Null for <c>min</c>.</param>
internal sealed record ColorChoice(int? Count)
{
    /// <summary>Null if the option was not given.</summary>
    public static ColorChoice? Parse(string? text) =>
        text switch
        {
            null => null,
            _ when text.Equals("min", StringComparison.OrdinalIgnoreCase) => new ColorChoice(Count: null),
            _ => new ColorChoice(
                OptionValue.Number<int>(
                    "--colors",
                    text,
                    $"min or a whole number from 1 to {SolverOptions.MaxColors}",
                    count => count is >= 1 and <= SolverOptions.MaxColors
                )
            ),
        };

    /// <summary>For a command to which <c>min</c> means nothing.</summary>
    public static int? ParseCount(string? text, int least = 1) =>
        text is null ? null : OptionValue.Whole("--colors", text, least, SolverOptions.MaxColors);

    public static void RequireEncodable(Instance edges, int colorCount)
    {
        if (!ColorEncoding.Fits(edges, colorCount))
        {
            throw new UserError(
                $"the CNF encoding with {colorCount} colors would be over the limit of {Instance.MaxVariables} variables or {Instance.MaxLiterals} literals"
            );
        }
    }

    public static Instance Encode(Instance edges, int colorCount)
    {
        RequireEncodable(edges, colorCount);
        return ColorEncoding.Build(edges, colorCount);
    }

    public void RequireSupported(Algorithm algorithm)
    {
        Algorithm[] supported = ColorRules.AlgorithmsFor(Count);
        if (!supported.Contains(algorithm))
        {
            throw new UserError(
                $"{OptionValue.NameOf(algorithm)} does not work with --colors {(object?)Count ?? "min"}; use one of {string.Join(", ", supported.Select(OptionValue.NameOf))}"
            );
        }
    }
}
