using SpColor.Formats;
using SpColor.Formats.Lists;
using SpColor.Problems;

namespace SpColor.Harness.Checking;

/// <summary>Literals, or a 0 or 1 for each variable. A variable that is left out satisfies nothing.</summary>
internal sealed class LiteralModel(Instance instance) : Model
{
    private readonly bool?[] values = new bool?[instance.VariableCount];
    private int valueCount;

    /// <summary>The lines so far, for as long as they have only 0s and 1s. Only their end tells bits from literals.</summary>
    private List<string>? bitLines = [];

    public override Instance Instance => instance;

    public override bool IsWhole => IsTerminated || valueCount == values.Length;

    public override string Advice =>
        instance.EdgeCount > 0 && !values.Contains(false) ? "; if the v lines have colors, pass --colors" : "";

    public override string? ReadLine(ReadOnlySpan<char> text)
    {
        if (bitLines is null || text.ContainsAnyExcept("01 \t"))
        {
            return ReadBitLinesAsLiterals() ?? base.ReadLine(text);
        }

        bitLines.Add(text.ToString());
        return null;
    }

    public override string? Finish()
    {
        char[] bits = [.. (bitLines ?? []).SelectMany(line => line).Where(char.IsAsciiDigit)];
        if (bits.Length != values.Length || bits.Length == 0)
        {
            return ReadBitLinesAsLiterals();
        }

        for (int variable = 0; variable < values.Length; variable++)
        {
            values[variable] = bits[variable] == '1';
        }

        valueCount = values.Length;
        return null;
    }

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

    private string? ReadBitLinesAsLiterals()
    {
        List<string> lines = bitLines ?? [];
        bitLines = null;
        return lines.Select(line => base.ReadLine(line)).FirstOrDefault(fault => fault is not null);
    }

    protected override void Clear()
    {
        Array.Clear(values);
        valueCount = 0;
    }

    protected override string? ReadWord(ReadOnlySpan<char> word)
    {
        if (Numerals.Integer(word) is not { } literal || literal > values.Length || literal < -values.Length)
        {
            return $"{Draft.Quote(word)} is no literal of the instance's {values.Length} variables, nor a 0 or 1 for each";
        }

        if (IsTerminated)
        {
            return "values follow the end of the model";
        }

        if (literal == 0)
        {
            IsTerminated = true;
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
