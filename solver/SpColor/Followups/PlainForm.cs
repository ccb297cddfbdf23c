using SpColor.Coloring;
using SpColor.Coloring.Rules;
using SpColor.Problems;
using SpColor.Strategies;

namespace SpColor.Followups;

/// <summary>
/// Any question in the same terms. Each variable has a value from 0, which is a color or 1 for true. An edge is violated if
/// its literals are all equal, and a clause if they are all 0. Cliques are expanded into pairs.
/// </summary>
internal sealed class PlainForm(SolveContext context)
{
    public const int NoValue = -1;

    /// <summary>Expanding more would take seconds, where the answer itself often takes none.</summary>
    private const long MostPairs = 10_000_000;

    private readonly ColorRules? rules = context.Request.IsColoring ? new(context.Instance, context.Options) : null;
    private Instance? pairs;

    public int VariableCount => context.Instance.VariableCount;

    /// <summary>Under cliques, only after <see cref="TryExpandCliques"/>.</summary>
    public Instance Constraints => rules?.HasCliques == true ? pairs! : context.Instance;

    public Occurrences Occurrences => field ??= Occurrences.Of(Constraints, CancellationToken.None);

    public ColorLists? Lists => rules?.Lists;

    /// <summary>How many values a variable without a list may take.</summary>
    public int ValueCount => rules is null ? 2 : context.Request.Colors ?? SolverOptions.MaxColors;

    /// <summary>Whether the values are colors, whose names mean nothing but to lists. In a CNF they are true and false.</summary>
    public bool IsSymmetric => context.Request.IsColoring || (context.Instance.HasColorSymmetry && !IsFormula);

    /// <summary>An instance that was built in code is taken for a formula until it has an edge.</summary>
    private bool IsFormula =>
        context.Instance is { Format: InstanceFormat.Cnf } or { Format: null, ConstraintCount: 0 };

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

    /// <summary>Whether the constraints are at hand. They are not if the pairs are too many, or the time is up.</summary>
    public bool TryExpandCliques()
    {
        if (rules?.HasCliques != true || pairs is not null)
        {
            return true;
        }

        try
        {
            bool fits = Cliques.CountPairs(rules.Groups, countsRepeats: false) <= MostPairs;
            pairs = fits ? Cliques.ToPairs(rules.Groups, withRepeats: false, context.Cancellation).Edges : null;
            return fits;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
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
