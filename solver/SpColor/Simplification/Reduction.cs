using SpColor.Problems;

namespace SpColor.Simplification;

/// <summary>A simplified instance, and the way from its variables back to those of the original.</summary>
internal sealed class Reduction
{
    private readonly Substitution substitution;

    // Null where the numbering is kept.
    private readonly int[]? originalVariables;

    /// <summary>Drops the variables that no longer occur, if they are many.</summary>
    public Reduction(Instance rewritten, Substitution substitution)
    {
        this.substitution = substitution;
        Instance = rewritten;
        var isUsed = new bool[rewritten.VariableCount];
        foreach (Literal literal in rewritten.AllLiterals)
        {
            isUsed[literal.Variable] = true;
        }

        // A random instance has a few isolated vertices, which are not worth a renumbered copy.
        if (isUsed.Count(false) > isUsed.Length / 8)
        {
            int[] used = [.. Enumerable.Range(0, isUsed.Length).Where(variable => isUsed[variable])];
            originalVariables = used;
            var newNumbers = new int[isUsed.Length];
            for (int number = 0; number < used.Length; number++)
            {
                newNumbers[used[number]] = number;
            }

            Instance = rewritten.Renumbered(newNumbers, used.Length);
        }
    }

    /// <summary>No constraint repeats a variable, always holds or never holds.</summary>
    public Instance Instance { get; }

    public int OriginalCount => substitution.True.Variable;

    public Literal ToOriginal(Literal literal) =>
        originalVariables is null
            ? literal
            : Literal.Positive(originalVariables[literal.Variable]) ^ literal.IsNegative;

    /// <summary>Values for the original's variables. A model extends to a model.</summary>
    public bool[] Extend(ReadOnlySpan<bool> values) => Extend(values, true, value => !value);

    public bool?[] Extend(ReadOnlySpan<bool?> values) => Extend(values, true, value => !value);

    /// <summary>
    /// The same for anything else that is known of each variable. One that was dropped gets the default.
    /// </summary>
    public T[] Extend<T>(ReadOnlySpan<T> values, T constant, Func<T, T> negate)
    {
        var extended = new T[OriginalCount];
        for (int variable = 0; variable < values.Length; variable++)
        {
            extended[originalVariables?[variable] ?? variable] = values[variable];
        }

        for (int variable = 0; variable < extended.Length; variable++)
        {
            Literal root = substitution.Resolve(Literal.Positive(variable));
            T value = root.Variable == OriginalCount ? constant : extended[root.Variable];
            extended[variable] = root.IsNegative ? negate(value) : value;
        }

        return extended;
    }
}
