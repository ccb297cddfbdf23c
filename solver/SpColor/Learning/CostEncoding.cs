using System.Numerics;
using SpColor.Problems;

namespace SpColor.Learning;

/// <summary>
/// The hard constraints, and a circuit that adds up the weights of the violated soft ones. Each weight puts its
/// constraint's variable into the columns of its binary digits, and adders reduce each column to one digit of the cost.
/// </summary>
internal sealed class CostEncoding
{
    private readonly InstanceBuilder builder;
    private readonly List<Literal?> digits = [];

    private CostEncoding(Instance instance)
    {
        builder = new InstanceBuilder(instance.VariableCount);
        Queue<Literal>[] columns = [.. Enumerable.Range(0, 2 * 64).Select(_ => new Queue<Literal>())];
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            long weight = instance.WeightAt(constraint);
            if (weight == Instance.Hard)
            {
                builder.Add(instance.KindOf(constraint), instance[constraint]);
                continue;
            }

            Literal isViolated = Relax(instance[constraint], instance.IsNotAllEqual(constraint));
            for (long left = weight; left != 0; left &= left - 1)
            {
                columns[BitOperations.TrailingZeroCount(left)].Enqueue(isViolated);
            }
        }

        for (int column = 0; column + 1 < columns.Length; column++)
        {
            digits.Add(AddUp(columns[column], columns[column + 1]));
        }
    }

    /// <summary>About the literals that it adds to the instance.</summary>
    public static long SizeFor(Instance instance)
    {
        const int LiteralsPerAdder = 50;
        return LiteralsPerAdder
            * Enumerable
                .Range(0, instance.ConstraintCount)
                .Sum(at => long.PopCount(Math.Max(0, instance.WeightAt(at))));
    }

    /// <summary>Its models start with those assignments of the instance that cost at most that.</summary>
    public static Instance AtMost(Instance instance, long cost)
    {
        var encoding = new CostEncoding(instance);
        encoding.Limit(cost);
        return encoding.builder.Build();
    }

    private Literal Fresh() => Literal.Positive(builder.VariableCount++);

    private Literal Relax(ReadOnlySpan<Literal> literals, bool isNotAllEqual)
    {
        Literal isViolated = Fresh();
        builder.Add(ConstraintKind.Clause, [.. literals, isViolated]);
        if (isNotAllEqual)
        {
            builder.Add(ConstraintKind.Clause, [.. literals.ToArray().Select(literal => ~literal), isViolated]);
        }
        else
        {
            foreach (Literal literal in literals)
            {
                builder.Add(ConstraintKind.Clause, ~literal, ~isViolated);
            }
        }

        return isViolated;
    }

    /// <summary>Returns the column's digit, or null if that is always 0.</summary>
    private Literal? AddUp(Queue<Literal> column, Queue<Literal> carries)
    {
        while (column.Count > 1)
        {
            Literal[] inputs = [.. Enumerable.Range(0, Math.Min(3, column.Count)).Select(_ => column.Dequeue())];
            (Literal sum, Literal carry) = (Fresh(), Fresh());
            for (int trueSet = 0; trueSet < 1 << inputs.Length; trueSet++)
            {
                DefineAt(trueSet, inputs, sum, carry);
            }

            column.Enqueue(sum);
            carries.Enqueue(carry);
        }

        return column.Count == 1 ? column.Dequeue() : null;
    }

    /// <summary>The clauses of one row of an adder's truth table. The carry's rows need only the inputs that decide it.</summary>
    private void DefineAt(int trueSet, Literal[] inputs, Literal sum, Literal carry)
    {
        int count = BitOperations.PopCount((uint)trueSet);
        bool IsTrue(int place) => ((trueSet >> place) & 1) == 1;
        builder.Add(
            ConstraintKind.Clause,
            [.. inputs.Select((input, place) => input ^ IsTrue(place)), sum ^ (count % 2 == 0)]
        );
        if (count == 2)
        {
            builder.Add(
                ConstraintKind.Clause,
                [.. inputs.Where((_, place) => IsTrue(place)).Select(input => ~input), carry]
            );
        }
        else if (count == 1)
        {
            builder.Add(ConstraintKind.Clause, [.. inputs.Where((_, place) => !IsTrue(place)), ~carry]);
        }
    }

    /// <summary>No digit may be 1 where the limit has 0, unless a higher one is 0 where the limit has 1.</summary>
    private void Limit(long cost)
    {
        List<Literal> higherOnes = [];
        for (int place = digits.Count - 1; place >= 0; place--)
        {
            bool isOne = place < 63 && ((cost >> place) & 1) == 1;
            if (digits[place] is not { } digit)
            {
                if (isOne)
                {
                    return;
                }
            }
            else if (isOne)
            {
                higherOnes.Add(~digit);
            }
            else
            {
                // One constraint alone may be several digits, and no clause may repeat it.
                builder.Add(ConstraintKind.Clause, [.. higherOnes.Append(~digit).Distinct()]);
            }
        }
    }
}
