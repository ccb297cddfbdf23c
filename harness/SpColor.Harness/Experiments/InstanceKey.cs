using System.Globalization;
using SpColor.Basics;

namespace SpColor.Harness.Experiments;

/// <summary>One instance of an experiment, and which trial on it. All solvers get the same ones.</summary>
/// <param name="Vertices">0 for a user's file.</param>
/// <param name="Alpha">0 for a user's file.</param>
/// <param name="Trial">From 0.</param>
/// <param name="File">Null for a generated instance.</param>
internal readonly record struct InstanceKey(int Vertices, decimal Alpha, int Trial, FileVersion? File = null)
{
    /// <summary>
    /// Depends on nothing but the cell, so it survives any extension of the plan. Stored experiments rely on it.
    /// </summary>
    public ulong CellHash => Hash((ulong)Vertices, File?.Sha256 ?? TextOf(Alpha));

    /// <summary>A name for its folder.</summary>
    public string Stem => File is null ? ToString() : FileNames.For($"{File.Name}-t{Trial}");

    /// <summary>The same for 2.1 and 2.10. Seeds and generated files depend on this spelling.</summary>
    public static string TextOf(decimal alpha) => alpha.ToString("0.############", CultureInfo.InvariantCulture);

    public static ulong Hash(ulong seed, string text) =>
        text.Aggregate(seed, (hash, letter) => Rng.Derive(hash, letter));

    public override string ToString() => File?.Name ?? $"n{Vertices}-a{TextOf(Alpha)}-t{Trial}";
}
