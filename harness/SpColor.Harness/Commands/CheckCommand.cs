using CommandLine;
using SpColor.CommandLine;
using SpColor.Harness.Checking;

namespace SpColor.Harness.Commands;

internal sealed class CheckCommand : InputArguments, ICommand
{
    public static string Synopsis => "INSTANCE OUTPUT [options]";

    public static string Summary => "Check any solver's answer. Exit code 0 means verified, and 1 anything else.";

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

    public int Execute(string[] operands)
    {
        Instance instance = ReadInstance(operands[0], Console.Error.WriteLine);
        try
        {
            return Entry.Print(
                $"verified: {Verify(instance, Read(operands[1], output => SolverAnswer.Read(output, operands[1], instance)))}"
            );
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

    private string Verify(Instance instance, SolverAnswer answer)
    {
        switch (answer)
        {
            case { Status: SolveStatus.Satisfiable, Cost: null or 0 }:
                answer.CheckSolution();
                return $"the model satisfies all {instance.ConstraintCount} constraints";
            case { Status: SolveStatus.Unsatisfiable }:
                string proof = Proof
                    ?? throw new WrongAnswerException(
                        "UNSATISFIABLE can be checked only with its proof; pass --proof FILE"
                    );
                return $"the proof of {Read(proof, input => ProofChecker.Check(instance, input, proof))} lemmas refutes the instance";
            case { Status: not null, HasModel: true, Cost: not null } or { Status: SolveStatus.Satisfiable }:
                return $"the model violates {answer.CheckCost()} constraints, as claimed; whether fewer are possible is not checked";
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
