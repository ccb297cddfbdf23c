using CommandLine;
using SpColor.CommandLine;
using SpColor.Harness.Checking;
using SpColor.Requests;

namespace SpColor.Harness.Commands;

internal sealed class CheckCommand : InputArguments, ICommand
{
    public static string Synopsis => "INSTANCE OUTPUT [options]";

    public static string Summary => "Check any solver's answer. Exit code 0 means verified, and 1 anything else.";

    public static OptionGroup[] Groups =>
        [
            new("What the answer claims", $"proof colors {RuleOptions} weights maximize"),
            new("Reading the instance", ReadingOptions),
        ];

    public static string Examples =>
        """
            spcolor instance.hcnf | spcolor-harness check instance.hcnf -
            spcolor-harness check instances/fano.hcnf fano.out --proof fano.drat
            """;

    public static int FewestOperands => 2;

    public static int MostOperands => 2;

    [Option(
        "proof",
        MetaValue = "FILE",
        HelpText = "the DRAT proof, in text or binary, of an UNSATISFIABLE answer, against the CNF encoding"
    )]
    public string? Proof { get; set; }

    [Option(
        "colors",
        MetaValue = "Q",
        HelpText = "the answer is a coloring with at most Q colors; or min, if its o lines count the colors"
    )]
    public string? Colors { get; set; }

    protected override bool IsForColoring => Colors is not null;

    public int Execute(string[] operands)
    {
        var choice = ColorChoice.Parse(Colors);
        RuleChoice rules = ParseRules();
        Instance instance = ReadInstance(operands[0], Console.Error.WriteLine);
        Setting weights = Weights && choice is { Count: null } ? Setting.Weights : Setting.None;
        new Question(choice, rules) { Further = weights }.Check(instance);
        var task = new ColoringTask(instance, rules, Console.Error.WriteLine);
        Model model = choice is null
            ? new LiteralModel(instance)
            : new ColorModel(task, choice.Count ?? SolverOptions.MaxColors);
        try
        {
            SolverAnswer answer = Read(operands[1], output => SolverAnswer.Read(output, operands[1], model));
            string verdict = choice is { Count: null }
                ? VerifyFewest(answer, (ColorModel)model)
                : Verify(task, answer, choice?.Count);
            string others =
                model.EarlierSolutions == 0 ? "" : $"; the {model.EarlierSolutions} before it are solutions too";
            return Entry.Print($"verified: {verdict}{others}");
        }
        catch (WrongAnswerException fault)
        {
            throw new UserError($"not verified: {fault.Message}");
        }
    }

    private static T Read<T>(string path, Func<Stream, T> read) => UserError.Guard(path, "read", () =>
        {
            using Stream input = path == StandardInput ? Console.OpenStandardInput() : File.OpenRead(path);
            return read(input);
        });

    /// <summary>Of a WCNF file, UNSATISFIABLE speaks only of the hard clauses.</summary>
    private static Instance HardPartOf(Instance instance) =>
        instance.Format != InstanceFormat.Wcnf
            ? instance
            : Enumerable
                .Range(0, instance.ConstraintCount)
                .Where(clause => instance.WeightOf(clause) is null)
                .Aggregate(new InstanceBuilder(instance.VariableCount), (hard, clause) =>
                    hard.AddClause([.. instance.LiteralsOf(clause)])
                )
                .Build();

    private static string VerifyFewest(SolverAnswer answer, ColorModel model)
    {
        if (answer.Status == SolveStatus.Unsatisfiable)
        {
            return model.CheckUncolorable() is int loop
                ? $"edge {loop} has fewer than two vertices, so no number of colors will do"
                : throw new WrongAnswerException(
                    "that the lists leave no coloring can be checked only by a proof for --colors Q"
                );
        }

        if (answer.Status is not (SolveStatus.Satisfiable or SolveStatus.Optimal))
        {
            throw new WrongAnswerException("the solver gave no coloring");
        }

        return $"the coloring is proper and has {answer.CheckColorCount(model)} colors, as claimed; whether fewer are possible is not checked";
    }

    private string Verify(ColoringTask task, SolverAnswer answer, int? colorCount)
    {
        Instance instance = task.Instance;
        string better = instance.Format == InstanceFormat.Qubo ? "a better one is" : "fewer are";
        switch (answer)
        {
            case { Status: SolveStatus.Satisfiable, Cost: null or 0 } when instance.Format != InstanceFormat.Qubo:
                answer.CheckSolution();
                return $"the model satisfies all {instance.ConstraintCount} constraints";
            case { Status: SolveStatus.Unsatisfiable }:
                string proof = Proof
                    ?? throw new WrongAnswerException(
                        "UNSATISFIABLE can be checked only with its proof; pass --proof FILE"
                    );
                Instance refuted = colorCount is null ? HardPartOf(instance) : task.Encode(colorCount.Value);
                return $"the proof of {Read(proof, input => ProofChecker.Check(refuted, input, proof))} lemmas refutes the instance";
            case { Status: not null, HasModel: true, Cost: not null } or { Status: SolveStatus.Satisfiable }:
                string cost = answer.Describe(answer.CheckCost());
                if (answer.Status == SolveStatus.Satisfiable && Request.ImpliedBy(instance) == Setting.None)
                {
                    Console.Error.WriteLine(
                        "warning: the model is no solution; because of the o line, SATISFIABLE is read as a MaxSAT solver means it"
                    );
                }

                return $"the model {cost}, as claimed; whether {better} possible is not checked";
            default:
                throw new WrongAnswerException(
                    answer.Status switch
                    {
                        null => "the output has no s line",
                        SolveStatus.Optimal => "OPTIMUM FOUND needs an o line and a model",
                        _ => "the solver gave no answer",
                    }
                );
        }
    }
}
