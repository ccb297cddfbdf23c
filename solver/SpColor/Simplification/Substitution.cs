using SpColor.Problems;

namespace SpColor.Simplification;

/// <summary>Which literals are known to be equal, to each other or to a constant: union-find with signs.</summary>
internal sealed class Substitution(int variableCount)
{
    // Allocated at the first equality, since most large instances have none.
    private Literal[]? parents;

    /// <summary>The constant, as a literal of one extra variable.</summary>
    public Literal True { get; } = Literal.Positive(variableCount);

    /// <summary>The literal that stands for <paramref name="literal"/>'s class, or a constant.</summary>
    public Literal Resolve(Literal literal)
    {
        if (parents is null)
        {
            return literal;
        }

        while (parents[literal.Variable].Variable != literal.Variable)
        {
            // Halves the path on the way up.
            Literal parent = parents[literal.Variable];
            Literal grandparent = parents[parent.Variable] ^ parent.IsNegative;
            parents[literal.Variable] = grandparent;
            literal = grandparent ^ literal.IsNegative;
        }

        return literal;
    }

    /// <summary>Joins two classes. Nothing happens if they are one already, even with the opposite sign.</summary>
    public void Equate(Literal first, Literal second)
    {
        parents ??= [.. Enumerable.Range(0, variableCount + 1).Select(Literal.Positive)];
        (first, second) = (Resolve(first), Resolve(second));
        if (first.Variable == second.Variable)
        {
            return;
        }

        // The constant stays a root. Otherwise the lower variable does, so that a class keeps its first place in the file.
        bool keepsFirst =
            first.Variable == variableCount || (second.Variable != variableCount && first.Variable < second.Variable);
        (Literal child, Literal root) = keepsFirst ? (second, first) : (first, second);
        parents[child.Variable] = root ^ child.IsNegative;
    }
}
