namespace SpColor.Learning;

[Flags]
internal enum Simplifications
{
    None = 0,
    Subsumption = 1,
    Elimination = 2,
    Equivalences = 4,
    Probing = 8,
    Vivification = 16,
    All = Subsumption | Elimination | Equivalences | Probing | Vivification,
}

/// <summary>What tests and further threads vary.</summary>
internal sealed record CdclSettings
{
    public Simplifications Simplifications { get; init; } = Simplifications.All;

    /// <summary>The conflicts before the first simplification. Easy formulas are solved sooner.</summary>
    public int SimplificationInterval { get; init; } = 1000;

    /// <summary>
    /// Shuffles the first order of the variables. Null keeps the file's, which often means something.
    /// </summary>
    public ulong? ShuffleSeed { get; init; }
}
