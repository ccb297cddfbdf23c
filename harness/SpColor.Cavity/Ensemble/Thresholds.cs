using SpColor.Cavity.Numerics;
using SpColor.Cavity.Symmetric;

namespace SpColor.Cavity.Ensemble;

/// <summary>All transitions of one ensemble.</summary>
internal sealed record Thresholds(
    double AlphaS,
    double AlphaRs,
    double AlphaRsZeroEnergy,
    Estimate AlphaD,
    Estimate AlphaC
)
{
    public static Thresholds Compute(int k, Lab lab)
    {
        var symmetric = new ReplicaSymmetric(k);
        var clusters = new ZeroEnergyPhase(k, lab);
        return new Thresholds(
            new EvanescentFields(k).Instability,
            symmetric.Onset,
            symmetric.ZeroEnergyAlpha,
            clusters.ClusteringThreshold(),
            clusters.ColorabilityThreshold()
        );
    }
}
