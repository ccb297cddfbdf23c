using CommandLine;

namespace SpColor.CommandLine;

/// <summary>The options of the commands that draw random instances.</summary>
internal abstract class EnsembleArguments : CommandArguments
{
    public const string EnsembleOptions = "ensemble k colors planted regular sorted seed";

    private const int LargestK = 1_000_000;

    [Option(
        'k',
        MetaValue = "K",
        HelpText = "variables per constraint, or FROM:TO for an even mix of sizes; default 3"
    )]
    public string? K { get; set; }

    [Option("ensemble", MetaValue = "NAME", HelpText = "bicolor (default), nae or sat")]
    public string? Ensemble { get; set; }

    [Option(
        "colors",
        MetaValue = "Q",
        HelpText = "color with Q colors; -k 2 is a graph, of mean degree 2 * alpha. Only a sweep also takes min, for the fewest"
    )]
    public string? Colors { get; set; }

    [Option("planted", HelpText = "draw only constraints that a hidden solution satisfies")]
    public bool Planted { get; set; }

    [Option("regular", HelpText = "give all variables the same degree, to within one")]
    public bool Regular { get; set; }

    [Option("sorted", HelpText = "list the constraints in lexicographic order")]
    public bool Sorted { get; set; }

    [Option("seed", MetaValue = "S", HelpText = "default 1")]
    public string? Seed { get; set; }

    protected virtual bool AsksForFewestColors => false;

    protected static decimal ParseAlpha(string text) =>
        OptionValue.Number<decimal>(
            "--alpha",
            text,
            "a number from 0 to 10⁹ with at most 12 decimals, such as 2.05",
            alpha => alpha is >= 0 and <= 1e9m && alpha == Math.Round(alpha, 12)
        );

    protected static int ParseVertices(string text, RandomEnsemble ensemble) =>
        OptionValue.Whole("--vertices", text, ensemble.LargestK, RandomEnsemble.MaxVariables);

    protected static void CheckSize(RandomEnsemble ensemble, int vertices, decimal alpha)
    {
        if (RandomEnsemble.ConstraintCount(vertices, alpha) * ensemble.LargestK > RandomEnsemble.MaxLiterals)
        {
            throw new UserError(
                $"--vertices {vertices} with --alpha {alpha} is over the limit of {RandomEnsemble.MaxLiterals} literals"
            );
        }
    }

    protected RandomEnsemble ParseEnsemble(RandomEnsemble defaults)
    {
        EnsembleKind kind = Ensemble is null ? defaults.Kind : OptionValue.Choice<EnsembleKind>("--ensemble", Ensemble);
        (int smallest, int largest) = K is null ? (defaults.K, defaults.LargestK) : ParseSizes(K);
        var ensemble = new RandomEnsemble(kind, smallest, Planted || defaults.Planted)
        {
            Colors = AsksForFewestColors ? null : ColorChoice.ParseCount(Colors, least: 2) ?? defaults.Colors,
            LargestK = largest,
            Regular = Regular || defaults.Regular,
            Sorted = Sorted || defaults.Sorted,
        };
        if (ensemble is { Colors: not null, Kind: not EnsembleKind.Bicolor })
        {
            throw new UserError($"--colors cannot be combined with --ensemble {OptionValue.NameOf(kind)}");
        }

        return ensemble is { Planted: true, Regular: true }
            ? throw new UserError("--regular cannot be combined with --planted")
            : ensemble;
    }

    private static (int Smallest, int Largest) ParseSizes(string text)
    {
        string[] ends = text.Split(':', 2);
        int smallest = OptionValue.Whole("-k", ends[0], 2, LargestK);
        return (smallest, OptionValue.Whole("-k", ends[^1], smallest, LargestK));
    }
}
