using CommandLine;
using SpColor.CommandLine;
using SpColor.Formats.Writers;
using SpColor.Harness.Checking;
using SpColor.Requests;

namespace SpColor.Harness.Commands;

internal sealed class ConvertCommand : InputArguments, ICommand
{
    public static string Synopsis => "INSTANCE [options]";

    public static string Summary => "Write an instance's CNF encoding, for any SAT solver or proof checker.";

    public static OptionGroup[] Groups =>
        [
            new("What to write", $"out colors {RuleOptions} weights maximize"),
            new("Reading the instance", ReadingOptions),
        ];

    public static string Examples =>
        """
            spcolor-harness convert instances/fano.hcnf -o fano.cnf
            spcolor-harness convert edges.csv --format edges | cadical
            """;

    public static int FewestOperands => 1;

    public static int MostOperands => 1;

    [Option('o', "out", MetaValue = "FILE", HelpText = "default: standard output")]
    public string? Out { get; set; }

    [Option(
        "colors",
        MetaValue = "Q",
        HelpText = "encode coloring: variable (v - 1) * Q + c says that vertex v has color c"
    )]
    public string? Colors { get; set; }

    protected override bool IsForColoring => Colors is not null;

    public int Execute(string[] operands)
    {
        int? colorCount = ColorChoice.ParseCount(Colors);
        RuleChoice rules = ParseRules();
        var question = new Question(ColorChoice.Parse(Colors), rules);
        question.Check();
        if (Weights && colorCount is not null)
        {
            throw new UserError("the encoding of a coloring has no weights; drop --weights");
        }

        Instance Encoding()
        {
            Instance read = ReadInstance(operands[0], Console.Error.WriteLine);
            question.Check(colorCount is null ? null : read);
            return colorCount is null
                ? read
                : new ColoringTask(read, rules, Console.Error.WriteLine).Encode(colorCount.Value);
        }

        if (Out is not null)
        {
            FileIdentity.RefuseOverwriting("-o", Out, "the input", operands[0]);
        }

        if (Out is not null && rules.AllowedPath is { } allowed)
        {
            FileIdentity.RefuseOverwriting("-o", Out, "--allowed", allowed);
        }

        return Destination.Write(Out, Encoding, Write);
    }

    private static void Write(Instance instance, Stream output)
    {
        if (instance.Format == InstanceFormat.Qubo || instance.WeightDecimals > 0)
        {
            Console.Error.WriteLine(
                $"note: a cost of 0 in this WCNF stands for the value {instance.ValueOf(0)}, and 1 for {instance.ValueOf(1)}"
            );
        }

        if (instance.HasWeights || Request.ImpliedBy(instance) != Setting.None)
        {
            DimacsWriter.WriteWcnf(instance, output);
        }
        else
        {
            DimacsWriter.WriteCnf(instance, output);
        }
    }
}
