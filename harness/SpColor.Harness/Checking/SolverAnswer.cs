using SpColor.CommandLine;
using SpColor.Formats;
using SpColor.Formats.Lists;
using SpColor.Formats.Streams;
using SpColor.Problems;

namespace SpColor.Harness.Checking;

/// <summary>
/// What a solver printed, by the rules of the SAT Competition or the MaxSAT Evaluation. Lines of other kinds are passed
/// over.
/// </summary>
internal sealed class SolverAnswer
{
    private const string Blanks = " \t\uFEFF";

    private readonly Instance instance;
    private readonly bool?[] values;
    private int valueCount;
    private bool isTerminated;

    private SolverAnswer(Instance instance)
    {
        this.instance = instance;
        values = new bool?[instance.VariableCount];
    }

    /// <summary>Null if there is no <c>s</c> line.</summary>
    public SolveStatus? Status { get; private set; }

    /// <summary>Whether the solver said that it has no answer. CaDiCaL does so in a comment.</summary>
    public bool SaysUnknown { get; private set; }

    /// <summary>The last <c>o</c> line.</summary>
    public long? Cost { get; private set; }

    /// <summary>Whether there is a model that ends in 0 or sets every variable, and so was not cut off.</summary>
    public bool HasModel => isTerminated || valueCount == values.Length;

    public static SolverAnswer Read(Stream output, string name, Instance instance)
    {
        var answer = new SolverAnswer(instance);
        var lines = new LineReader(TextDecoding.AsciiCompatible(new LookaheadStream(output)), CancellationToken.None);
        while (lines.Next())
        {
            if (answer.ReadLine(lines.Current.Trim(Blanks)) is { } fault)
            {
                throw new WrongAnswerException($"{name}:{lines.Number}: {fault}");
            }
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

    /// <summary>
    /// Throws unless there is a whole model that violates as many constraints as the last <c>o</c> line says.
    /// </summary>
    public int CheckCost()
    {
        if (!HasModel)
        {
            throw new WrongAnswerException("the model is missing or does not end in 0");
        }

        int violated = Unsatisfied().Count;
        return violated == Cost
            ? violated
            : throw new WrongAnswerException(
                $"the model violates {violated} constraints, but the last o line says {Cost}"
            );
    }

    /// <summary>Returns what is wrong with the line, or null.</summary>
    private string? ReadLine(ReadOnlySpan<char> line)
    {
        if (line is not [char kind, ' ' or '\t', ..])
        {
            return null;
        }

        ReadOnlySpan<char> rest = line[1..].Trim(Blanks);
        switch (char.ToLowerInvariant(kind))
        {
            case 's':
                return ReadStatus(rest.ToString());
            case 'v':
                return IsBitString(rest) ? ReadBits(rest) : ReadLiterals(rest);
            case 'o':
                Cost = Numerals.Integer(rest.ToString().Split(' ', '\t')[0]) ?? Cost;
                return null;
            default:
                SaysUnknown |= line is "c UNKNOWN";
                return null;
        }
    }

    private string? ReadStatus(string words)
    {
        if (Status is not null)
        {
            return "a second s line";
        }

        string text = string.Join(' ', words.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
        foreach (SolveStatus status in Enum.GetValues<SolveStatus>().Where(status => Protocol.NameOf(status) == text))
        {
            Status = status;
        }

        SaysUnknown |= Status == SolveStatus.Unknown;
        return Status is null ? $"unknown status {Draft.Quote(text)}" : null;
    }

    /// <summary>No literal has as many digits as there are variables, unless there is only one.</summary>
    private bool IsBitString(ReadOnlySpan<char> text) =>
        valueCount == 0
        && text.Length == values.Length
        && !text.ContainsAnyExcept('0', '1')
        && (text.Length > 1 || (Cost is not null && text is "0"));

    private string? ReadBits(ReadOnlySpan<char> bits)
    {
        for (int variable = 0; variable < values.Length; variable++)
        {
            values[variable] = bits[variable] == '1';
        }

        valueCount = values.Length;
        isTerminated = true;
        return null;
    }

    private string? ReadLiterals(ReadOnlySpan<char> text)
    {
        foreach (Range word in text.SplitAny(Blanks))
        {
            if (!text[word].IsEmpty && ReadLiteral(text[word]) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    private string? ReadLiteral(ReadOnlySpan<char> word)
    {
        if (Numerals.Integer(word) is not { } literal || literal > values.Length || literal < -values.Length)
        {
            return $"{Draft.Quote(word)} is no literal of the instance's {values.Length} variables, nor a 0 or 1 for each";
        }

        if (isTerminated)
        {
            return "values follow the end of the model";
        }

        if (literal == 0)
        {
            isTerminated = true;
            return null;
        }

        ref bool? value = ref values[Math.Abs(literal) - 1];
        if (value == literal < 0)
        {
            return $"variable {Math.Abs(literal)} is given both values";
        }

        valueCount += value is null ? 1 : 0;
        value = literal > 0;
        return null;
    }
}
