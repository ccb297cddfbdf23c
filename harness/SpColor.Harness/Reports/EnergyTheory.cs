using SpColor.Cavity.Ensemble;
using SpColor.Cavity.Numerics;
using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>
/// The theory's ground state and threshold energy over some densities, in violated constraints for each variable.
/// </summary>
internal static class EnergyTheory
{
    /// <summary>The curves are smooth, and each density takes about a second.</summary>
    private const int MostAlphas = 9;

    /// <summary>Errors are then about the width of the line.</summary>
    private const double Effort = 0.1;

    /// <summary>None unless the theory covers the ensemble.</summary>
    public static Series[] For(Plan plan, decimal[] densities)
    {
        if (
            plan.Files is not null
            || !plan.Source.IsUniformPoisson
            || plan.Colors > 2
            || plan.Ensemble == EnsembleKind.Sat
            || plan.K is < 3 or > ZeroEnergyPhase.LargestK
        )
        {
            return [];
        }

        decimal[] alphas = Array.FindAll(densities, alpha =>
            alpha > 0 && plan.K * alpha <= EnergyProfile.LargestMeanDegree
        );
        double[] chosen = [.. Spread.Among(alphas, MostAlphas).Select(alpha => (double)alpha)];

        // Both curves are flat up to a threshold, and a straight line across it would hide that.
        IEnumerable<double> bends = KnownThresholds
            .For(plan.Source)
            .Select(threshold => threshold.Value)
            .Where(alpha => chosen.Length > 0 && alpha > chosen[0] && alpha < chosen[^1]);
        Console.Error.WriteLine("computing the theory's energies, which takes a few seconds for each density");
        EnergyProfile[] profiles =
        [
            .. chosen
                .Union(bends)
                .Order()
                .Select(alpha => EnergyProfile.Compute(plan.K, alpha, new Lab(Effort: Effort))),
        ];

        // The theory counts 2 for a violated constraint.
        Series Curve(string label, Func<EnergyProfile, Estimate> energy, int variant) =>
            new(
                label,
                [.. profiles.Select(profile => new DataPoint(profile.Alpha, energy(profile).Value / 2))],
                Palette.Black,
                variant
            )
            {
                HasMarkers = false,
            };
        return
        [
            Curve("threshold energy (theory)", profile => profile.Threshold, 1),
            Curve("ground state (theory)", profile => profile.GroundState, 0),
        ];
    }
}
