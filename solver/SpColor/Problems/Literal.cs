namespace SpColor.Problems;

/// <summary>A variable, numbered from 0, or its negation. The code is 2·variable, plus 1 if negated.</summary>
internal readonly record struct Literal(int Code)
{
    public int Variable => Code >> 1;

    public bool IsNegative => (Code & 1) != 0;

    public int Dimacs => IsNegative ? -(Variable + 1) : Variable + 1;

    public static Literal operator ~(Literal literal) => new(literal.Code ^ 1);

    public static Literal operator ^(Literal literal, bool negate) => new(literal.Code ^ (negate ? 1 : 0));

    public static Literal Positive(int variable) => new(2 * variable);

    /// <summary>The literal that is true when <paramref name="variable"/> has <paramref name="value"/>.</summary>
    public static Literal Of(int variable, bool value) => Positive(variable) ^ !value;

    public static Literal FromDimacs(int number) => Of(Math.Abs(number) - 1, number > 0);

    public bool IsTrueIn(ReadOnlySpan<bool> values) => values[Variable] != IsNegative;
}
