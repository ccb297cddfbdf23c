using SpColor.CommandLine;
using SpColor.Formats;
using SpColor.Formats.Streams;
using SpColor.Problems;

namespace SpColor.Harness.Checking;

/// <summary>An answer or a proof that is malformed or false.</summary>
internal sealed class WrongAnswerException(string message) : Exception(message);

/// <summary>What a solver printed, by the SAT Competition's rules. Lines of other kinds are passed over.</summary>
internal sealed class SolverAnswer
{
    private readonly Instance instance;
    private readonly bool?[] values;

    private SolverAnswer(Instance instance) => (this.instance, values) = (instance, new bool?[instance.VariableCount]);

    /// <summary>Null if there is no <c>s</c> line.</summary>
    public SolveStatus? Status { get; private set; }

    /// <summary>The last <c>o</c> line.</summary>
    public long? Cost { get; private set; }

    /// <summary>Whether there is a model that ends in 0.</summary>
    public bool HasModel { get; private set; }

    public static SolverAnswer Read(Stream output, string name, Instance instance)
    {
        var answer = new SolverAnswer(instance);
        var tokens = new Tokenizer(TextDecoding.AsciiCompatible(new LookaheadStream(output)), CancellationToken.None);
        for (; tokens.Next() != Token.EndOfFile; tokens.SkipLine())
        {
            string? fault =
                tokens.IsWord("s") ? answer.ReadStatus(tokens)
                : tokens.IsWord("v") ? answer.ReadValues(tokens)
                : null;
            if (fault is not null)
            {
                throw new WrongAnswerException($"{name}:{tokens.Line}: {fault}");
            }

            answer.Cost = tokens.IsWord("o") && tokens.Next() == Token.Number ? tokens.Number : answer.Cost;
        }

        return answer;
    }

    /// <summary>
    /// The constraints, from 1, that the model does not satisfy. It may leave variables out, which then satisfy
    /// nothing. This shares no code with the solver's own check.
    /// </summary>
    public List<int> Unsatisfied()
    {
        var unsatisfied = new List<int>();
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            bool hasTrue = false,
                hasFalse = !instance.IsNotAllEqual(constraint);
            foreach (Literal literal in instance[constraint])
            {
                hasTrue |= values[literal.Variable] == !literal.IsNegative;
                hasFalse |= values[literal.Variable] == literal.IsNegative;
            }

            if (!hasTrue || !hasFalse)
            {
                unsatisfied.Add(constraint + 1);
            }
        }

        return unsatisfied;
    }

    /// <summary>Throws unless there is a whole model that satisfies everything.</summary>
    public void CheckSolution()
    {
        if (!HasModel)
        {
            throw new WrongAnswerException("the model is missing or does not end in 0");
        }

        if (Unsatisfied() is [int first, ..] all)
        {
            throw new WrongAnswerException(
                $"the model leaves {all.Count} of the constraints unsatisfied; the first is number {first}"
            );
        }
    }

    private string? ReadStatus(Tokenizer tokens)
    {
        var words = new List<string>();
        while (tokens.Next() is Token.Word or Token.Number)
        {
            words.Add(tokens.Text);
        }

        string text = string.Join(' ', words);
        SolveStatus? earlier = Status;
        Status = Enum.GetValues<SolveStatus>()
            .Cast<SolveStatus?>()
            .FirstOrDefault(status => Protocol.NameOf(status!.Value) == text);
        return earlier is not null ? "a second s line"
            : Status is null ? $"unknown status '{text}'"
            : null;
    }

    private string? ReadValues(Tokenizer tokens)
    {
        while (tokens.Next() is Token.Word or Token.Number)
        {
            if (tokens.Current == Token.Word || Math.Abs(tokens.Number) > values.Length)
            {
                return $"'{tokens.Text}' is no literal of the instance's {values.Length} variables";
            }

            if (HasModel)
            {
                return "values follow the 0 that ends the model";
            }

            if (tokens.Number == 0)
            {
                HasModel = true;
                continue;
            }

            ref bool? value = ref values[Math.Abs(tokens.Number) - 1];
            if (value == tokens.Number < 0)
            {
                return $"variable {Math.Abs(tokens.Number)} is given both values";
            }

            value = tokens.Number > 0;
        }

        return null;
    }
}
