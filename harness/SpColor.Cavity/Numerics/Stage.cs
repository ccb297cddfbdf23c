namespace SpColor.Cavity.Numerics;

/// <summary>One batch of computations in a <see cref="Lab"/>.</summary>
/// <param name="SeedKey">
/// Sets its random numbers apart from those of other stages. Published results depend on it.
/// </param>
/// <param name="Label">What progress messages call it. It may be reworded freely.</param>
internal readonly record struct Stage(string SeedKey, string Label);
