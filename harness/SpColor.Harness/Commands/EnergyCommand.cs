using CommandLine;
using SpColor.Cavity.Ensemble;
using SpColor.Cavity.Symmetric;
using SpColor.CommandLine;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Commands;

internal sealed class EnergyCommand : TheoryArguments, ICommand
{
    public static string Synopsis => "--alpha A [options]";

    public static string Summary =>
        "Compute the ground-state and threshold energies at one density, and the curves in μ.";

    public static string Examples =>
        """
            spcolor-harness theory energy --alpha 2.5
            spcolor-harness theory energy --alpha 6 -k 4 --json
            """;

    [Option("alpha", Required = true, MetaValue = "A", HelpText = "hyperedges per vertex")]
    public string Alpha { get; set; } = "";

    public int Execute(string[] operands)
    {
        int k = ParseK();
        double most = (double)EnergyProfile.LargestMeanDegree / k;
        double alpha = OptionValue.Number<double>(
            "--alpha",
            Alpha,
            $"above 0 and at most {most:0.#} for k = {k}",
            value => value > 0 && value <= most
        );
        EnergyProfile profile = InLab(lab => EnergyProfile.Compute(k, alpha, lab));
        (double orderParameter, double symmetricEnergy) = new ReplicaSymmetric(k).At(alpha);
        if (Json)
        {
            return TheoryOutput.PrintJson(
                new
                {
                    k,
                    alpha,
                    energyUnit = TheoryOutput.EnergyUnit,
                    groundState = profile.GroundState.Value,
                    groundStateError = profile.GroundState.Error,
                    groundStateMu = profile.GroundStateMu,
                    threshold = profile.Threshold.Value,
                    thresholdError = profile.Threshold.Error,
                    thresholdMu = profile.ThresholdMu,
                    rsOrderParameter = orderParameter,
                    rsEnergy = symmetricEnergy,
                    curve = profile.Curve.Select(point => new
                    {
                        mu = point.Mu,
                        freeEnergy = point.FreeEnergy.Value,
                        freeEnergyError = point.FreeEnergy.Error,
                        energy = point.Energy.Value,
                        energyError = point.Energy.Error,
                        complexity = point.Complexity.Value,
                        complexityError = point.Complexity.Error,
                        physical = profile.IsPhysical(point),
                    }),
                }
            );
        }

        Terminal.Show(
            new TextTable(
                ["μ", "Φ", "E", "Σ", "branch"],
                [
                    .. profile.Curve.Select(point =>
                        new[]
                        {
                            $"{point.Mu:F3}",
                            $"{point.FreeEnergy}",
                            $"{point.Energy}",
                            $"{point.Complexity}",
                            profile.IsPhysical(point) ? "physical" : "unphysical",
                        }
                    ),
                ]
            )
        );
        static string At(double mu) => double.IsFinite(mu) ? $" at μ = {mu:F2}" : "";
        return Entry.Print(
            $"""

            k = {k}, α = {alpha}; energies {TheoryOutput.EnergyUnit}{(
                profile.Curve.Length == 0 ? "\nthe surveys vanish at every μ: there are no clusters" : ""
            )}
            ground state       {profile.GroundState}{At(profile.GroundStateMu)}
            threshold          {profile.Threshold}{At(profile.ThresholdMu)}
            replica symmetric  {symmetricEnergy:F4}, with c₀ = {orderParameter:F4}
            """
        );
    }
}
