using SpColor.Problems;

namespace SpColor.Formats.Weights;

/// <summary>How often an entry off the diagonal counts.</summary>
internal enum Counting
{
    Once = 1,
    Twice = 2,
}

/// <summary>
/// Turns a quadratic function into soft constraints, whose cost is its value less a constant. The terms first go through
/// the draft as clauses, so that all coefficients are scaled alike.
/// </summary>
internal sealed class QuadraticTerms
{
    /// <summary>A term may count twice, and then become two constraints.</summary>
    private const int MostGrowth = 4;

    private readonly Draft draft;

    // For each constraint of the draft.
    private readonly List<bool> isNegative = [];

    public QuadraticTerms(Draft draft)
    {
        this.draft = draft;
        draft.Weigher.LargestSum = long.MaxValue / MostGrowth;
    }

    /// <summary>Whether the variables are ±1, and not 0 or 1.</summary>
    public bool AreSpins { get; set; }

    /// <summary>How many of the draft's constraints stand for a constant.</summary>
    public int Offsets { get; private set; }

    /// <summary>The same variable twice makes a linear term.</summary>
    public void Add(int first, int second, Weight coefficient, long line)
    {
        draft.AppendVertex(first);
        if (second != first)
        {
            draft.AppendVertex(second);
        }

        Close(coefficient, line);
    }

    public void SetOffset(Weight offset, long line)
    {
        if (++Offsets > 1)
        {
            throw draft.Error("the offset is given twice", line);
        }

        Close(offset, line);
    }

    public Instance Finish(Counting counting, int firstNumber)
    {
        Instance terms = draft.Finish(new Origin(InstanceFormat.Qubo, FirstNumber: firstNumber));
        var builder = new InstanceBuilder(terms.VariableCount);
        var linear = new long[terms.VariableCount];
        long offset = 0;
        for (int term = 0; term < terms.ConstraintCount; term++)
        {
            long coefficient = (isNegative[term] == draft.Options.Maximize ? 1 : -1) * terms.WeightAt(term);
            switch (terms[term])
            {
                case [var only]:
                    linear[only.Variable] += coefficient;
                    break;
                case [var first, var second] when AreSpins:
                    offset -= Math.Abs(coefficient);
                    builder.Append([first, second ^ (coefficient < 0)]);
                    builder.Close(ConstraintKind.NotAllEqual, 2 * Math.Abs(coefficient));
                    break;
                case [var first, var second]:
                    // For a negative q, q·x·y = q·x + |q|·x·(1 − y).
                    coefficient *= (int)counting;
                    linear[first.Variable] += Math.Min(0, coefficient);
                    builder.Append([~first, second ^ (coefficient > 0)]);
                    builder.Close(ConstraintKind.Clause, Math.Abs(coefficient));
                    break;
                default:
                    offset += coefficient;
                    break;
            }
        }

        offset += AddLinear(builder, linear);
        string domain = AreSpins ? "spins" : "binary variables";
        string direction = draft.Options.Maximize ? "maximized" : "minimized";
        return builder.Build(
            terms.Origin! with
            {
                WeightRounding = (int)counting * terms.Origin.WeightRounding,
                CostOffset = offset,
                IsMaximized = draft.Options.Maximize,
                HasSpins = AreSpins,
                Convention =
                    $"{direction} over {domain}, and each entry off the diagonal counts {$"{counting}".ToLowerInvariant()}",
            }
        );
    }

    /// <summary>Returns the least that the terms can add up to.</summary>
    private long AddLinear(InstanceBuilder builder, long[] coefficients)
    {
        long least = 0;
        foreach ((int variable, long coefficient) in coefficients.Index().Where(term => term.Item != 0))
        {
            (long whenFalse, long whenTrue) = (AreSpins ? -coefficient : 0, coefficient);
            least += Math.Min(whenFalse, whenTrue);
            builder.Append(Literal.Of(variable, whenTrue < whenFalse));
            builder.Close(ConstraintKind.Clause, Math.Abs(whenTrue - whenFalse));
        }

        return least;
    }

    private void Close(Weight coefficient, long line)
    {
        if (coefficient.Digits != 0)
        {
            isNegative.Add(coefficient.Digits < 0);
        }

        draft.OpenWeight = coefficient with { Digits = Math.Abs(coefficient.Digits) };
        draft.Close(ConstraintKind.Clause, line);
    }
}
