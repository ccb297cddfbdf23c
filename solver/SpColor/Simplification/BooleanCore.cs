using SpColor.Problems;

namespace SpColor.Simplification;

/// <summary>What is left of a simplified instance after peeling, in parts, and the way back from their values.</summary>
internal sealed class BooleanCore
{
    /// <summary>A random instance has a few leaves, which are not worth a renumbered copy of the rest.</summary>
    private const double PeeledShareWorthACopy = 1.0 / 16;

    private readonly Reduction reduction;

    // Both are null where the one part is the simplified instance itself.
    private readonly BooleanPeeling? peeling;
    private readonly List<Component>? components;

    /// <summary>Without a grouping, the instance is neither peeled nor split.</summary>
    public BooleanCore(
        Reduction reduction,
        Lazy<Occurrences> occurrences,
        Grouping? grouping,
        CancellationToken cancellation
    )
    {
        this.reduction = reduction;
        Instance whole = reduction.Instance;
        Parts = whole.ConstraintCount == 0 ? [] : [whole];
        if (grouping is null || Parts.Length == 0)
        {
            return;
        }

        var peeled = new BooleanPeeling(whole, occurrences.Value, cancellation);
        bool losesLittle =
            peeled.PeeledConstraints < PeeledShareWorthACopy * whole.ConstraintCount
            && peeled.IsPeeled.Count(true) < PeeledShareWorthACopy * whole.VariableCount;
        if (
            losesLittle
            && (grouping == Grouping.AllInOne || Components.IsConnected(whole, peeled.IsPeeled, cancellation))
        )
        {
            return;
        }

        peeling = peeled;
        components = Components.Group(Components.Find(whole, peeled.IsPeeled, cancellation), grouping.Value);
        Parts = Components.Extract(whole, components, cancellation);
    }

    public Instance[] Parts { get; }

    /// <summary>Whether the one part is the simplified instance itself.</summary>
    public bool IsWhole => components is null;

    public Literal ToOriginal(int part, Literal literal) =>
        reduction.ToOriginal(
            components is null
                ? literal
                : Literal.Positive(components[part].Variables[literal.Variable]) ^ literal.IsNegative
        );

    /// <summary>Values for the variables before simplification. A part without values counts as all false.</summary>
    public bool[] Extend(IEnumerable<bool[]?> valuesOfParts)
    {
        var values = new bool[reduction.Instance.VariableCount];
        foreach ((int part, bool[]? own) in valuesOfParts.Index())
        {
            for (int place = 0; place < own?.Length; place++)
            {
                values[components?[part].Variables[place] ?? place] = own[place];
            }
        }

        peeling?.Extend(values);
        return reduction.Extend(values);
    }
}
