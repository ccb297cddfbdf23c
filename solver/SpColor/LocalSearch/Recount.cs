using SpColor.Problems;

namespace SpColor.LocalSearch;

/// <summary>What the walks keep up flip by flip, worked out from the start. The checked build compares the two.</summary>
internal sealed class Recount
{
    public Recount(Instance instance, ReadOnlySpan<bool> assignment)
    {
        bool[] values = [.. assignment];
        Breaks = new int[values.Length];
        Makes = new int[values.Length];
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            bool isViolated = instance.IsViolated(constraint, values);
            Violated += isViolated ? 1 : 0;
            int trueCount = 0;
            foreach (Literal literal in instance[constraint])
            {
                trueCount += literal.IsTrueIn(values) ? 1 : 0;
            }

            int falseCount = instance[constraint].Length - trueCount;
            foreach (Literal literal in instance[constraint])
            {
                bool isLastOfItsValue = literal.IsTrueIn(values)
                    ? trueCount == 1
                    : falseCount == 1 && instance.IsNotAllEqual(constraint);
                Makes[literal.Variable] += isViolated ? 1 : 0;
                Breaks[literal.Variable] += isLastOfItsValue ? 1 : 0;
            }
        }
    }

    public int Violated { get; }

    public int[] Breaks { get; }

    public int[] Makes { get; }
}
