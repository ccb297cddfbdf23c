namespace SpColor.Problems;

internal enum ConstraintKind : byte
{
    /// <summary>At least one literal is true.</summary>
    Clause,

    /// <summary>At least one literal is true and at least one is false: a hyperedge.</summary>
    NotAllEqual,
}
