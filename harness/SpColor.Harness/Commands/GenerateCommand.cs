using CommandLine;
using SpColor.CommandLine;
using SpColor.Formats.Writers;
using SpColor.Harness.Checking;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Commands;

internal sealed class GenerateCommand : DrawArguments, ICommand
{
    public static string Synopsis => "--vertices N --alpha A [options]";

    public static string Summary => "Write one random instance. A seed gives the same bytes on every platform.";

    public static OptionGroup[] Groups =>
        [new("The instance", $"vertices alpha {EnsembleOptions}"), new("Output", "out format")];

    public static string Examples =>
        """
            spcolor-harness generate --vertices 100000 --alpha 2.09 --seed 7 -o hard.hcnf
            spcolor-harness generate --vertices 1000 --alpha 4.2 --ensemble sat | spcolor
            spcolor-harness generate --vertices 10000 --alpha 2.3 -k 2 --colors 3 | spcolor --colors 3
            """;

    [Option("format", MetaValue = "NAME", HelpText = "hcnf or cnf; default hcnf, and cnf for --ensemble sat")]
    public string? Format { get; set; }

    [Option('o', "out", MetaValue = "FILE", HelpText = "default: standard output")]
    public string? Out { get; set; }

    public int Execute(string[] operands)
    {
        (RandomEnsemble ensemble, int vertices, decimal alpha, ulong seed) = ParseDraw();
        bool isSat = ensemble.Kind == EnsembleKind.Sat;
        Action<Instance, Stream, string?> write = (Format?.ToLowerInvariant(), isSat) switch
        {
            ("cnf", _) or (null, true) => DimacsWriter.WriteCnf,
            ("hcnf" or null, false) => DimacsWriter.WriteHcnf,
            _ => throw OptionValue.Refusal("--format", Format!, isSat ? "cnf for --ensemble sat" : "hcnf or cnf"),
        };

        string flags = string.Concat(ensemble.Traits.Select(trait => $" --{trait}"));
        flags += ensemble.Colors is null ? "" : $" --colors {ensemble.Colors}";
        string recipe =
            $"{Verb.Program} generate --vertices {vertices} --alpha {InstanceKey.TextOf(alpha)} -k {ensemble.SizeText} --ensemble {OptionValue.NameOf(ensemble.Kind)}{flags} --seed {seed}";
        Instance Generate()
        {
            Instance drawn = ensemble.Generate(vertices, alpha, seed);
            return ensemble.Colors is int colorCount && Format?.ToLowerInvariant() == "cnf"
                ? new ColoringTask(drawn, new RuleChoice()).Encode(colorCount)
                : drawn;
        }

        return Destination.Write(Out, Generate, (instance, output) => write(instance, output, recipe));
    }
}
