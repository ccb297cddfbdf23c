using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Simplification;

internal static class Residual
{
    /// <summary>
    /// What is left of an instance once some variables are fixed, with a unit clause for each of those.
    /// The numbering is kept, so any model of the result is a model of the instance.
    /// </summary>
    public static Instance Of(Instance instance, ReadOnlySpan<bool?> fixedValues, CancellationToken cancellation)
    {
        var substitution = new Substitution(instance.VariableCount);
        var builder = new InstanceBuilder(instance.VariableCount);
        for (int variable = 0; variable < fixedValues.Length; variable++)
        {
            if (fixedValues[variable] is bool value)
            {
                substitution.Equate(Literal.Of(variable, value), substitution.True);
                builder.Add(ConstraintKind.Clause, Literal.Of(variable, value));
            }
        }

        var rewriter = new ConstraintRewriter(substitution, instance.MaxSize);
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            if (rewriter.Rewrite(instance[constraint], instance.KindOf(constraint)))
            {
                builder.Add(rewriter.Kind, rewriter.Literals);
            }
        }

        return builder.Build();
    }
}
