using SpColor.Problems;

namespace SpColor.Followups;

/// <summary>
/// Values are <em>interchangeable</em> if every list has both or neither, and the instance has no clause. Of the solutions
/// that differ only by renaming those, the canonical one uses them in the order of their first appearance.
/// </summary>
internal sealed class Renaming
{
    private readonly PlainForm form;

    // Each set of interchangeable values, in ascending order. No solution needs more unlisted ones than there are variables.
    private readonly int[][] classes;
    private readonly Dictionary<int, int> classOf = [];

    public Renaming(PlainForm form)
    {
        this.form = form;
        ILookup<int, int> holders = (
            from variable in Enumerable.Range(0, form.Lists is null ? 0 : form.VariableCount)
            from value in form.Lists![variable] ?? []
            where value < form.ValueCount
            select (value, variable)
        ).ToLookup(pair => pair.value, pair => pair.variable);
        IEnumerable<IEnumerable<int>> listed = holders
            .Select(value => value.Key)
            .Order()
            .GroupBy(value => string.Join(' ', holders[value]));
        IEnumerable<int> unlisted = Enumerable.Range(0, form.ValueCount).Where(value => !holders.Contains(value));
        classes = form.IsSymmetric
            ? [.. listed.Append(unlisted.Take(form.VariableCount)).Select(values => values.ToArray())]
            :
            [
                [0],
                [1],
            ];
        CanonicalValues = [.. classes.SelectMany(values => values).Order()];
        foreach ((int number, int[] values) in classes.Index())
        {
            Array.ForEach(values, value => classOf[value] = number);
        }
    }

    /// <summary>Those that a canonical solution may have, in ascending order.</summary>
    public int[] CanonicalValues { get; }

    private bool IsBinary => form.ValueCount == 2;

    public int[] Canonical(int[] values)
    {
        Dictionary<int, int> names = [];
        var used = new int[classes.Length];
        int NameOf(int value)
        {
            if (!names.TryGetValue(value, out int name))
            {
                // The unlisted values are the last class.
                int own = classOf.GetValueOrDefault(value, classes.Length - 1);
                names[value] = name = classes[own][used[own]++];
            }

            return name;
        }

        return Array.ConvertAll(values, NameOf);
    }

    /// <summary>A formula whose models are the canonical solutions other than those. Null if it would be too large.</summary>
    public Instance? FormulaWithout(IReadOnlyCollection<int[]> canonical)
    {
        const long MostLiterals = 100_000_000;
        Instance constraints = form.Constraints;
        long size = (constraints.LiteralCount + (10L * form.VariableCount)) * CanonicalValues.Length;
        if (size + ((long)canonical.Count * form.VariableCount) > MostLiterals)
        {
            return null;
        }

        var formula = new InstanceBuilder(form.VariableCount * (IsBinary ? 1 : CanonicalValues.Length));
        for (int constraint = 0; constraint < constraints.ConstraintCount; constraint++)
        {
            Literal[] literals = [.. constraints[constraint]];
            int[] colors =
                !constraints.IsNotAllEqual(constraint) ? [0]
                : IsBinary ? [0, 1]
                : CanonicalValues;
            foreach (int color in colors)
            {
                Add(formula, literals.Select(literal => ~Has(literal.Variable, color ^ (literal.Code & 1))));
            }
        }

        for (int variable = 0; variable < form.VariableCount; variable++)
        {
            Add(
                formula,
                CanonicalValues.Where(value => form.Allows(variable, value)).Select(value => Has(variable, value))
            );
            AllowOneValue(formula, variable);
        }

        foreach ((int earlier, int later) in classes.SelectMany(values => values.Zip(values.Skip(1))))
        {
            RequireOrder(formula, earlier, later);
        }

        foreach (int[] solution in canonical)
        {
            Add(formula, solution.Select((value, variable) => ~Has(variable, value)));
        }

        return formula.Build();
    }

    public int[] Decode(IReadOnlyList<bool> model)
    {
        bool Holds(Literal literal) => model[literal.Variable] != literal.IsNegative;
        return
        [
            .. Enumerable
                .Range(0, form.VariableCount)
                .Select(variable => CanonicalValues.First(value => Holds(Has(variable, value)))),
        ];
    }

    private static void Add(InstanceBuilder formula, params IEnumerable<Literal> clause) =>
        formula.Add(ConstraintKind.Clause, [.. clause]);

    /// <summary>A new literal that is true just if one of the two is.</summary>
    private static Literal Either(InstanceBuilder formula, Literal? first, Literal second)
    {
        if (first is not { } before)
        {
            return second;
        }

        var either = Literal.Positive(formula.VariableCount++);
        Add(formula, ~before, either);
        Add(formula, ~second, either);
        Add(formula, before, second, ~either);
        return either;
    }

    private Literal Has(int variable, int value) =>
        IsBinary
            ? Literal.Of(variable, value == 1)
            : Literal.Positive((variable * CanonicalValues.Length) + Array.BinarySearch(CanonicalValues, value));

    private void AllowOneValue(InstanceBuilder formula, int variable)
    {
        Literal? hasLower = null;
        foreach (int value in IsBinary ? [] : CanonicalValues)
        {
            if (hasLower is { } lower)
            {
                Add(formula, ~lower, ~Has(variable, value));
            }

            hasLower = Either(formula, hasLower, Has(variable, value));
        }
    }

    /// <summary>A variable may take the later value only if one before it has the earlier.</summary>
    private void RequireOrder(InstanceBuilder formula, int earlier, int later)
    {
        Literal? hasAppeared = null;
        for (int variable = 0; variable < form.VariableCount; variable++)
        {
            Add(formula, hasAppeared is { } before ? [before, ~Has(variable, later)] : [~Has(variable, later)]);
            hasAppeared = Either(formula, hasAppeared, Has(variable, earlier));
        }
    }
}
