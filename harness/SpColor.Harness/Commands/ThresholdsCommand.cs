using CommandLine;
using SpColor.Cavity.Ensemble;
using SpColor.Cavity.Numerics;
using SpColor.CommandLine;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Commands;

internal sealed class ThresholdsCommand : TheoryArguments, ICommand
{
    /// <summary>A generation takes a step for each constraint on a variable.</summary>
    private const int LargestDegree = 2000;

    public static string Synopsis => "[options]";

    public static string Summary => "Compute the transitions of random coloring or k-SAT.";

    public static string Examples =>
        """
            spcolor-harness theory thresholds
            spcolor-harness theory thresholds -k 4 --json
            spcolor-harness theory thresholds -k 2 --colors 3
            spcolor-harness theory thresholds --ensemble sat
            """;

    [Option("colors", MetaValue = "Q", HelpText = "default 2; with more, -k 2 is a graph")]
    public string? Colors { get; set; }

    [Option("ensemble", MetaValue = "NAME", HelpText = "bicolor (default), nae or sat")]
    public string? Ensemble { get; set; }

    public int Execute(string[] operands)
    {
        EnsembleKind kind = OptionValue.Choice<EnsembleKind>("--ensemble", Ensemble ?? "bicolor");
        int colors = OptionValue.Whole("--colors", Colors ?? "2", 2, ColorPopulation.MostColors);
        if (Colors is not null && kind != EnsembleKind.Bicolor)
        {
            throw new UserError($"--colors cannot be combined with --ensemble {OptionValue.NameOf(kind)}");
        }

        int k = ParseK(least: colors > 2 ? 2 : 3);
        return kind == EnsembleKind.Sat ? ShowMain(k, colors: null, lab => SatPopulation.Search(k, lab))
            : colors > 2 ? ShowMain(k, colors, lab => ColorPopulation.Search(k, colors, lab))
            : ShowAll(k);
    }

    /// <summary>α_d and α_c alone.</summary>
    private int ShowMain(int k, int? colors, Func<Lab, ThresholdSearch> searchIn)
    {
        if (k * searchIn(new Lab()).FirstGuess > LargestDegree)
        {
            throw new UserError(
                $"the thresholds of this ensemble lie near or above the limit of {LargestDegree} constraints on a variable"
            );
        }

        (Estimate alphaD, Estimate alphaC) = InLab(lab =>
            (searchIn(lab).ClusteringThreshold(), searchIn(lab).ColorabilityThreshold())
        );
        if (Json)
        {
            return TheoryOutput.PrintJson(
                new
                {
                    k,
                    colors,
                    alphaD = alphaD.Value,
                    alphaDError = alphaD.Error,
                    alphaC = alphaC.Value,
                    alphaCError = alphaC.Error,
                }
            );
        }

        Terminal.Show(
            new TextTable(
                [colors is null ? $"{k}-SAT" : $"k = {k}, Q = {colors}", "value", "mean degree", "what happens there"],
                [
                    ["α_d", $"{alphaD}", $"{alphaD.Times(k)}", "frozen clusters appear (1RSB)"],
                    ["α_c", $"{alphaC}", $"{alphaC.Times(k)}", "the solutions vanish (1RSB)"],
                ]
            )
        );
        return 0;
    }

    private int ShowAll(int k)
    {
        Thresholds found = InLab(lab => Thresholds.Compute(k, lab));
        if (Json)
        {
            return TheoryOutput.PrintJson(
                new
                {
                    k,
                    alphaS = found.AlphaS,
                    alphaRs = found.AlphaRs,
                    alphaRsZeroEnergy = found.AlphaRsZeroEnergy,
                    alphaD = found.AlphaD.Value,
                    alphaDError = found.AlphaD.Error,
                    alphaC = found.AlphaC.Value,
                    alphaCError = found.AlphaC.Error,
                }
            );
        }

        Terminal.Show(
            new TextTable(
                [$"k = {k}", "value", "what happens there"],
                [
                    ["α_s", $"{found.AlphaS:0.####}", "the evanescent fields become unstable"],
                    ["α_d", $"{found.AlphaD}", "solutions split into frozen clusters (1RSB)"],
                    ["α_c", $"{found.AlphaC}", "the complexity vanishes, and with it the solutions (1RSB)"],
                    ["α_RS", $"{found.AlphaRs:F4}", "the replica-symmetric glassy solution appears"],
                    ["α_RS, E = 0", $"{found.AlphaRsZeroEnergy:F4}", "its energy turns positive"],
                ]
            )
        );
        return 0;
    }
}
