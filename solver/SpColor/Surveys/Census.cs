namespace SpColor.Surveys;

/// <summary>Means over the variables, of their biases without their own fields.</summary>
/// <param name="Frozen">Of W⁺ + W⁻.</param>
/// <param name="Polarization">Of |W⁺ − W⁻|.</param>
/// <param name="Swing">Of how far W⁺ − W⁻ has moved since the last census.</param>
internal readonly record struct Census(double Frozen, double Polarization, double Swing)
{
    /// <summary>Below the clustering threshold, the fields must first freeze this share of the variables.</summary>
    private const double FewestFrozen = 0.2;

    public bool HasFrozenVariables => Frozen >= FewestFrozen;

    /// <summary>
    /// From 0 to 1: how far the frozen variables have chosen sides. It is 0 while hardly any are frozen.
    /// </summary>
    public double Decidedness => HasFrozenVariables ? Polarization / Frozen : 0;

    public static Census operator +(Census first, Census second) =>
        new(first.Frozen + second.Frozen, first.Polarization + second.Polarization, first.Swing + second.Swing);
}
