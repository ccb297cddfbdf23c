using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor;

/// <summary>
/// An immutable list of hyperedges (not-all-equal constraints) and clauses, safe to share between threads.
/// </summary>
public sealed class Instance
{
    internal const int MaxVariables = 100_000_000;
    internal const int MaxLiterals = 1_000_000_000;
    internal const int MaxConstraints = 1_000_000_000;

    /// <summary>Stands in place of the weight of a constraint that must hold.</summary>
    internal const long Hard = -1;

    private readonly ArraySegment<Literal> literals;

    // The builder leaves it empty if all constraints have one size, which spares local search a cache miss for each.
    private readonly ArraySegment<int> starts;
    private readonly ArraySegment<ConstraintKind> kinds;

    // Boxed, so that threads that race to fill it in never see half of it.
    private StrongBox<Shape>? shape;

    internal Instance(
        int variableCount,
        ArraySegment<Literal> literals,
        ArraySegment<int> starts,
        ArraySegment<ConstraintKind> kinds
    )
    {
        VariableCount = variableCount;
        this.literals = literals;
        this.starts = starts;
        this.kinds = kinds;
        EdgeCount = MemoryMarshal.AsBytes(kinds.AsSpan()).Count((byte)ConstraintKind.NotAllEqual);
        MinSize = MaxSize = literals.Count / Math.Max(1, kinds.Count);
        for (int constraint = 0; constraint < starts.Count - 1; constraint++)
        {
            int size = starts[constraint + 1] - starts[constraint];
            (MinSize, MaxSize) = (Math.Min(MinSize, size), Math.Max(MaxSize, size));
        }
    }

    /// <summary>The number of variables (vertices). They are numbered from 1.</summary>
    public int VariableCount { get; }

    /// <summary>The number of hyperedges and clauses.</summary>
    public int ConstraintCount => kinds.Count;

    /// <summary>How many of the constraints are hyperedges. The others are clauses.</summary>
    public int EdgeCount { get; }

    /// <summary>The sum of the constraints' sizes.</summary>
    public int LiteralCount => literals.Count;

    /// <summary>The size of the smallest constraint, or 0 if there is none.</summary>
    public int MinSize { get; }

    /// <summary>The size of the largest constraint, or 0 if there is none.</summary>
    public int MaxSize { get; }

    /// <summary>The format that it was read in, or null if it was built.</summary>
    public InstanceFormat? Format => Origin?.Format;

    /// <summary>The titles or numbers of the columns that were read, if a list has titles or further columns.</summary>
    public IReadOnlyList<string>? Columns => Origin?.Columns;

    /// <summary>Whether the input gives its constraints weights, which this instance lacks.</summary>
    public bool HasSkippedWeights => Origin?.HasSkippedWeights == true;

    /// <summary>The colors that the input allows some of its vertices, both from 1. Null if it says nothing of that.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<int>>? AllowedColors => Origin?.AllowedColors;

    /// <summary>Whether some constraint is hard, or has another weight than 1. That matters only while minimizing.</summary>
    public bool HasWeights => Weights is not null;

    /// <summary>The input's weights are those here, with the decimal point moved this many places to the left.</summary>
    public int WeightDecimals => Origin?.WeightDecimals ?? 0;

    /// <summary>For a QUBO: in words, how its entries were taken. Otherwise null.</summary>
    public string? Convention => Origin?.Convention;

    /// <summary>Whether it was read as a function of spins. True then stands for +1, and false for −1.</summary>
    public bool HasSpins => Origin?.HasSpins == true;

    /// <summary>Null if all are 1. Those that are not <see cref="Hard"/> have a sum that fits.</summary>
    internal long[]? Weights { get; init; }

    internal bool HasHardConstraints => Weights.AsSpan().Contains(Hard);

    internal long SoftWeight => Weights?.Sum(weight => Math.Max(0, weight)) ?? ConstraintCount;

    internal Origin? Origin { get; init; }

    internal int ClauseCount => ConstraintCount - EdgeCount;

    /// <summary>The mean, where a clause has one side and a hyperedge two.</summary>
    internal double SidesPerConstraint => 1 + ((double)EdgeCount / Math.Max(1, ConstraintCount));

    /// <summary>Whether all constraints have one size.</summary>
    internal bool IsUniform => starts.Count == 0;

    /// <summary>Whether swapping the two colors maps every solution to a solution.</summary>
    internal bool HasColorSymmetry => ClauseCount == 0;

    internal Shape Shape => (shape ??= new StrongBox<Shape>(Shape.Of(this))).Value;

    internal ReadOnlySpan<Literal> AllLiterals => literals;

    internal ReadOnlySpan<Literal> this[int constraint]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            IsUniform
                ? LiteralsAt(constraint * MaxSize, MaxSize)
                : LiteralsAt(starts[constraint], starts[constraint + 1] - starts[constraint]);
    }

    internal ConstraintKind KindOf(int constraint) => kinds[constraint];

    internal bool IsNotAllEqual(int constraint) => kinds[constraint] == ConstraintKind.NotAllEqual;

    /// <summary>Whether a constraint is a hyperedge, and not a clause.</summary>
    /// <param name="constraint">From 0, in the order in which they were read or added.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such constraint.</exception>
    public bool IsEdge(int constraint) => IsNotAllEqual(Existing(constraint));

    /// <summary>A constraint's literals as DIMACS numbers, such as <see cref="InstanceBuilder"/> takes.</summary>
    /// <param name="constraint">From 0, in the order in which they were read or added.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such constraint.</exception>
    public IReadOnlyList<int> LiteralsOf(int constraint) =>
        Array.ConvertAll(this[Existing(constraint)].ToArray(), literal => literal.Dimacs);

    /// <summary>The price of violating a constraint, or null if it is hard.</summary>
    /// <param name="constraint">From 0, in the order in which they were read or added.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such constraint.</exception>
    public long? WeightOf(int constraint) => WeightAt(Existing(constraint)) is not Hard and long weight ? weight : null;

    /// <summary>What the input calls a variable: its name, or the number that it has there.</summary>
    /// <param name="variable">From 1 to <see cref="VariableCount"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such variable.</exception>
    public string NameOf(int variable)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(variable, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(variable, VariableCount);
        int number = variable - 1 + (Origin?.FirstNumber ?? 1);
        return Origin?.Names?[variable - 1] ?? number.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>A cost in the input's own terms, exactly: with its decimal point, and for a QUBO as the function's value.</summary>
    public decimal ValueOf(long cost)
    {
        Int128 units = (Int128)cost + (Origin?.CostOffset ?? 0);
        int decimals = WeightDecimals;
        for (; decimals > 0 && units % 10 == 0; decimals--)
        {
            units /= 10;
        }

        bool isNegative = units != 0 && units < 0 != (Origin?.IsMaximized == true);
        var size = Int128.Abs(units);
        return new decimal((int)size, (int)(size >> 32), (int)(size >> 64), isNegative, (byte)decimals);
    }

    /// <summary>Counts the constraints that an assignment violates.</summary>
    /// <param name="values">The value (color) of variable <c>i + 1</c> at index <c>i</c>.</param>
    /// <exception cref="ArgumentException">There is not exactly one value for each variable.</exception>
    public int CountViolated(IReadOnlyList<bool> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Count != VariableCount)
        {
            throw new ArgumentException($"Expected {VariableCount} values, not {values.Count}.", nameof(values));
        }

        bool[] assignment = values as bool[] ?? [.. values];
        int violated = 0;
        for (int constraint = 0; constraint < ConstraintCount; constraint++)
        {
            violated += IsViolated(constraint, assignment) ? 1 : 0;
        }

        return violated;
    }

    /// <summary>Counts the edges whose vertices all have one color.</summary>
    /// <param name="colors">The color of vertex <c>i + 1</c> at index <c>i</c>.</param>
    /// <exception cref="ArgumentException">
    /// There is not exactly one color for each vertex, or the instance has clauses or negative literals.
    /// </exception>
    public int CountMonochrome(IReadOnlyList<int> colors)
    {
        ArgumentNullException.ThrowIfNull(colors);
        if (colors.Count != VariableCount)
        {
            throw new ArgumentException($"Expected {VariableCount} colors, not {colors.Count}.", nameof(colors));
        }

        RequireHypergraph();
        int[] coloring = colors as int[] ?? [.. colors];
        int monochrome = 0;
        for (int edge = 0; edge < ConstraintCount; edge++)
        {
            monochrome += IsMonochrome(edge, coloring) ? 1 : 0;
        }

        return monochrome;
    }

    internal long WeightAt(int constraint) => Weights?[constraint] ?? 1;

    /// <summary>The weight of the constraints for which it holds, or null if one of those is hard.</summary>
    internal long? WeightWhere(Func<int, bool> isViolated)
    {
        long cost = 0;
        foreach (int constraint in Enumerable.Range(0, ConstraintCount).Where(isViolated))
        {
            if (WeightAt(constraint) == Hard)
            {
                return null;
            }

            cost += WeightAt(constraint);
        }

        return cost;
    }

    /// <summary>Null if a hard constraint is violated.</summary>
    internal long? CostOf(bool[] values) => WeightWhere(constraint => IsViolated(constraint, values));

    internal long? CostOf(int[] colors) => WeightWhere(edge => IsMonochrome(edge, colors));

    internal Instance WithoutWeights() =>
        HasWeights ? new Instance(VariableCount, literals, starts, kinds) { Origin = Origin } : this;

    internal void RequireHypergraph()
    {
        if (ClauseCount > 0 || HasNegativeLiteral())
        {
            throw new ArgumentException("Only an instance without clauses and negative literals can be colored.");
        }
    }

    internal Instance Renumbered(int[] newNumbers, int variableCount, bool[]? isNegated = null)
    {
        ArraySegment<Literal> renumbered = HugePages.Copy(AllLiterals);
        foreach (ref Literal literal in renumbered.AsSpan())
        {
            bool isNegative = literal.IsNegative != (isNegated?[literal.Variable] == true);
            literal = Literal.Positive(newNumbers[literal.Variable]) ^ isNegative;
        }

        return new Instance(variableCount, renumbered, starts, kinds) { Weights = Weights };
    }

    internal bool IsViolated(int constraint, ReadOnlySpan<bool> values)
    {
        ReadOnlySpan<Literal> members = this[constraint];
        int trueCount = 0;
        foreach (Literal literal in members)
        {
            trueCount += literal.IsTrueIn(values) ? 1 : 0;
        }

        return trueCount == 0 || (trueCount == members.Length && IsNotAllEqual(constraint));
    }

    private bool IsMonochrome(int edge, int[] colors)
    {
        ReadOnlySpan<Literal> members = this[edge];
        bool isMonochrome = true;
        foreach (Literal member in members)
        {
            isMonochrome &= colors[member.Variable] == colors[members[0].Variable];
        }

        return isMonochrome;
    }

    private int Existing(int constraint)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(constraint);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(constraint, ConstraintCount);
        return constraint;
    }

    private bool HasNegativeLiteral()
    {
        foreach (Literal literal in AllLiterals)
        {
            if (literal.IsNegative)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Literal> LiteralsAt(int start, int count) =>
        new(literals.Array, literals.Offset + start, count);
}
