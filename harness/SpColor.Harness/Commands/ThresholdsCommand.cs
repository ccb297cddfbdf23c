using SpColor.Cavity.Ensemble;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Commands;

internal sealed class ThresholdsCommand : TheoryArguments, ICommand
{
    public static string Synopsis => "[options]";

    public static string Summary => "Compute the transitions of random hypergraph bicoloring.";

    public static string Examples =>
        """
            spcolor-harness theory thresholds
            spcolor-harness theory thresholds -k 4 --json
            """;

    public int Execute(string[] operands)
    {
        int k = ParseK();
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
