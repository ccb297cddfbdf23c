using CommandLine;
using SpColor.Cavity.Numerics;
using SpColor.Cavity.Samples;
using SpColor.CommandLine;
using SpColor.Harness.Presentation;
using SpColor.Harness.Theory;
using SpColor.Simplification;

namespace SpColor.Harness.Commands;

internal sealed class SampleCommand : InputArguments, ICommand
{
    public static string Synopsis => "INSTANCE [options]";

    public static string Summary => "Estimate one instance's complexity, energies and phase from its surveys.";

    public static OptionGroup[] Groups =>
        [
            new("Output", "json"),
            new("Reading the instance", $"{ReadingOptions} weights maximize"),
            new("Refused, since the theory has no rules for colors", RuleOptions),
        ];

    public static string Examples =>
        """
            spcolor-harness theory sample instance.hcnf
            spcolor-harness generate --vertices 10000 --alpha 2.2 | spcolor-harness theory sample - --json
            """;

    public static int FewestOperands => 1;

    public static int MostOperands => 1;

    [Option("json", HelpText = "print JSON")]
    public bool Json { get; set; }

    public int Execute(string[] operands)
    {
        SampleGraph graph = ReadGraph(operands[0]);
        SampleProfile profile = Terminal.WithProgress(show => SampleProfile.Compute(graph, new Lab(OnProgress: show)));
        (Phase phase, string verdict) = SampleVerdict.Of(graph.Instance, profile.Phase);
        if (Json)
        {
            return TheoryOutput.PrintJson(
                new
                {
                    variables = graph.Instance.VariableCount,
                    constraints = graph.Instance.ConstraintCount,
                    energyUnit = TheoryOutput.EnergyUnit,
                    complexity = profile.Complexity,
                    groundState = profile.GroundState,
                    threshold = profile.Threshold,
                    phase = OptionValue.NameOf(phase),
                    verdict,
                    converged = profile.NotConverged.Length == 0,
                    notConverged = profile.NotConverged,
                    curve = profile.Curve.Select(point => new
                    {
                        mu = point.Mu,
                        freeEnergy = point.FreeEnergy,
                        energy = point.Energy,
                        complexity = point.Complexity,
                    }),
                }
            );
        }

        Terminal.Show(
            new TextTable(
                ["μ", "Φ", "E", "Σ"],
                [
                    .. profile.Curve.Select(point =>
                        new[]
                        {
                            $"{point.Mu:F3}",
                            $"{point.FreeEnergy:F5}",
                            $"{point.Energy:F5}",
                            $"{point.Complexity:F5}",
                        }
                    ),
                ]
            )
        );
        static string Text(double? value) => value is null ? "unknown" : $"{value:F5}";
        return Entry.Print(
            $"""

            energies {TheoryOutput.EnergyUnit}{(
                profile.NotConverged.Length == 0
                    ? ""
                    : $"\nnot converged, and left out: μ = {string.Join(", ", profile.NotConverged)}"
            )}
            complexity    {Text(profile.Complexity)}
            ground state  {Text(profile.GroundState)}
            threshold     {Text(profile.Threshold)}
            {verdict}
            """
        );
    }

    private SampleGraph ReadGraph(string path)
    {
        if (ParseRules() != new RuleChoice())
        {
            throw new UserError("the theory is for true and false, and takes no --strong, --distance or --allowed");
        }

        Instance read = ReadInstance(path, Console.Error.WriteLine);
        if (read.HasWeights)
        {
            Console.Error.WriteLine("warning: the theory has no weights, so every constraint counts alike");
        }

        Instance merged = Simplifier.MergeOnly(read.WithoutWeights())
            ?? throw new UserError(
                $"{path}: a constraint can never hold, so there is no solution and no phase to estimate"
            );
        var graph = new SampleGraph(merged);
        return graph.MaxDegree <= SampleGraph.LargestDegree
            ? graph
            : throw new UserError(
                $"{path}: a variable is in {graph.MaxDegree} constraints, over the limit of {SampleGraph.LargestDegree} for finite-μ surveys"
            );
    }
}
