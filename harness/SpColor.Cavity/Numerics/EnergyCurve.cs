namespace SpColor.Cavity.Numerics;

/// <summary>
/// Φ and E = ∂(μΦ)/∂μ for each variable, at one reweighting μ. A violated constraint costs 2, as in the paper.
/// </summary>
/// <param name="Mu">μ.</param>
/// <param name="FreeEnergy">Φ.</param>
/// <param name="Energy">E.</param>
/// <param name="IsTrivial">Whether the surveys vanished, so that there are no clusters to describe.</param>
internal readonly record struct MuPoint(double Mu, double FreeEnergy, double Energy, bool IsTrivial = false)
{
    /// <summary>Σ = μ(E − Φ).</summary>
    public double Complexity => Mu * (Energy - FreeEnergy);

    public static MuPoint Trivial(double mu) => new(mu, 0, 0, IsTrivial: true);
}

/// <summary>Reads the two energies off a curve in μ.</summary>
internal static class EnergyCurve
{
    /// <summary>
    /// From 0.05 to 6.4, four to a doubling. The peaks lie near 0.2 at α = 10 and near 3 just above α_c.
    /// </summary>
    public static IReadOnlyList<double> Mus { get; } =
    [.. Enumerable.Range(0, 29).Select(step => Math.Round(0.05 * Math.Pow(2, step / 4.0), 4))];

    /// <summary>The maximum of E(μ), and its μ. Larger μ form the physical branch.</summary>
    public static Peak Threshold(IEnumerable<MuPoint> curve) => Maximum(curve, point => point.Energy);

    /// <summary>The maximum of Φ(μ), where E = Φ. If Φ stays negative, the ground state is 0, at infinite μ.</summary>
    public static Peak GroundState(IEnumerable<MuPoint> curve) => Maximum(curve, point => point.FreeEnergy);

    private static Peak Maximum(IEnumerable<MuPoint> curve, Func<MuPoint, double> height)
    {
        (double, double)[] points =
        [
            .. curve.Where(point => !point.IsTrivial).Select(point => (Math.Log(point.Mu), height(point))),
        ];
        return points.Length > 0 && Peak.Of(points) is { Y: > 0 } peak
            ? peak with
            {
                X = Math.Exp(peak.X),
            }
            : new Peak(double.PositiveInfinity, 0);
    }
}
