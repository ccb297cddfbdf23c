using SpColor.Coloring;
using SpColor.Coloring.Rules;
using SpColor.Problems;
using SpColor.Strategies;

namespace SpColor.Followups;

/// <summary>
/// Any question in the same terms. Each variable has a value from 0, which is a color or 1 for true. An edge is violated if
/// its literals are all equal, and a clause if they are all 0. Cliques are spelled out as pairs.
/// </summary>
internal sealed class PlainForm(SolveContext context)
{
    public const int NoValue = -1;

    private readonly ColorRules? rules = context.Request.IsColoring ? new(context.Instance, context.Options) : null;

    public int VariableCount => context.Instance.VariableCount;

    /// <exception cref="NotSupportedException">There would be too many pairs.</exception>
    public Instance Constraints =>
        field ??=
            rules?.HasCliques == true
                ? Cliques.ToPairs(rules.Groups, withRepeats: false, CancellationToken.None).Edges
                : context.Instance;

    public Occurrences Occurrences => field ??= Occurrences.Of(Constraints, CancellationToken.None);

    public ColorLists? Lists => rules?.Lists;

    /// <summary>How many values a variable without a list may take.</summary>
    public int ValueCount => rules is null ? 2 : context.Request.Colors ?? SolverOptions.MaxColors;

    /// <summary>Whether renaming the values of a solution gives a solution, but for lists.</summary>
    public bool IsSymmetric => context.Instance.HasColorSymmetry;

    /// <summary>Null if it has no assignment.</summary>
    public static int[]? ValuesOf(SolveResult result) =>
        result.Colors?.Select(color => color - 1).ToArray() ?? result.Values?.Select(value => value ? 1 : 0).ToArray();

    public static bool IsViolated(Instance instance, int constraint, int[] values)
    {
        ReadOnlySpan<Literal> literals = instance[constraint];
        int ValueOf(Literal literal) => values[literal.Variable] ^ (literal.Code & 1);
        int common = literals.Length > 0 && instance.IsNotAllEqual(constraint) ? ValueOf(literals[0]) : 0;
        foreach (Literal literal in literals)
        {
            if (ValueOf(literal) != common)
            {
                return false;
            }
        }

        return true;
    }

    public bool Allows(int variable, int value) =>
        value >= 0 && value < ValueCount && Lists?.Allows(variable, value) != false;

    public Assignment Present(int[] values) =>
        rules is null
            ? Assignment.OfValues(Array.ConvertAll(values, value => value == 1))
            : Assignment.OfColors(values, rules);

    /// <summary>Changes the value, unless that would violate a constraint that holds now.</summary>
    public bool TryChange(int[] values, int variable, int value)
    {
        int old = values[variable];
        for (int index = 0; index < Occurrences.Degree(variable); index++)
        {
            int constraint = Occurrences.ConstraintAt(variable, index);
            values[variable] = value;
            bool wouldFail = IsViolated(Constraints, constraint, values);
            values[variable] = old;
            if (wouldFail && !IsViolated(Constraints, constraint, values))
            {
                return false;
            }
        }

        values[variable] = value;
        return true;
    }
}
