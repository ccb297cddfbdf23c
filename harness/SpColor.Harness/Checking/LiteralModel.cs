using SpColor.Formats;
using SpColor.Formats.Lists;
using SpColor.Problems;

namespace SpColor.Harness.Checking;

/// <summary>Literals, or a string of 0s and 1s. A variable that is left out satisfies nothing.</summary>
internal sealed class LiteralModel(Instance instance) : Model
{
    private readonly bool?[] values = new bool?[instance.VariableCount];
    private int valueCount;
    private bool isTerminated;

    public override Instance Instance => instance;

    public override bool IsWhole => isTerminated || valueCount == values.Length;

    public override string? ReadLine(ReadOnlySpan<char> text, bool hasCost) =>
        IsBitString(text, hasCost) ? ReadBits(text) : base.ReadLine(text, hasCost);

    public override IEnumerable<Fault> Faults() => Unsatisfied().Select(constraint => Fault.Of(instance, constraint));

    private List<int> Unsatisfied()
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

    /// <summary>No literal has as many digits as there are variables, unless there is only one.</summary>
    private bool IsBitString(ReadOnlySpan<char> text, bool hasCost) =>
        valueCount == 0
        && text.Length == values.Length
        && !text.ContainsAnyExcept('0', '1')
        && (text.Length > 1 || (hasCost && text is "0"));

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

    protected override string? ReadWord(ReadOnlySpan<char> word)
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
