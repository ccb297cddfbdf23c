using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace SpColor.Cavity.Symmetric;

/// <summary>
/// The replica-symmetric solution at zero temperature. Its branches are parametrized by λ = kα(1 − c₀),
/// the mean number of warnings that a vertex receives.
/// </summary>
internal sealed class ReplicaSymmetric(int k)
{
    private const double Accuracy = 1e-10;
    private const double LeastWarnings = 0.01;
    private const double MostWarnings = 600;

    /// <summary>α_RS, where the glassy solution appears.</summary>
    public double Onset => AlphaAt(WarningsAtOnset);

    /// <summary>Where the glassy solution's energy turns positive.</summary>
    public double ZeroEnergyAlpha => AlphaAt(Bisection.FindRoot(EnergyAt, WarningsAtOnset, MostWarnings, Accuracy));

    // d ln α / dλ = 0, with dp₀/dλ = −e^(−λ)(I₀ − I₁).
    private double WarningsAtOnset =>
        Bisection.FindRoot(
            warnings =>
                ((1 - ScaledBessel(0, warnings)) / warnings)
                - ((k - 1) * (ScaledBessel(0, warnings) - ScaledBessel(1, warnings))),
            LeastWarnings,
            MostWarnings,
            Accuracy
        );

    /// <summary>
    /// The order parameter c₀, the chance of no warning, and the energy density. Below α_RS they are 1 and 0.
    /// </summary>
    public (double OrderParameter, double Energy) At(double alpha)
    {
        if (alpha <= Onset)
        {
            return (1, 0);
        }

        double warnings = Bisection.FindRoot(guess => AlphaAt(guess) - alpha, WarningsAtOnset, k * alpha, Accuracy);
        return (1 - (warnings / (k * alpha)), EnergyAt(warnings));
    }

    private static double ScaledBessel(int order, double x) => SpecialFunctions.BesselIScaled(order, x);

    /// <summary>(1 − p₀)/2: the chance that a cavity field is positive.</summary>
    private static double Polarized(double warnings) => (1 - ScaledBessel(0, warnings)) / 2;

    private double AlphaAt(double warnings) => warnings / (k * 2 * Math.Pow(Polarized(warnings), k - 1));

    // 2 Σ r I_r(λ) = λ(I₀ + I₁) closes the paper's series.
    private double EnergyAt(double warnings) =>
        (warnings * (1 - ScaledBessel(0, warnings) - ScaledBessel(1, warnings)))
        - ((k - 1) * AlphaAt(warnings) * 4 * Math.Pow(Polarized(warnings), k));
}
