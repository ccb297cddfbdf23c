using SpColor.Harness.Presentation;
using SpColor.Problems;

namespace SpColor.Harness.Reports;

/// <summary>The 1RSB values of α_d and α_c that plots mark. They are labels only; no result depends on them.</summary>
internal static class KnownThresholds
{
    public static Landmark[] For(RandomEnsemble ensemble) =>
        (IsUnusual(ensemble), ensemble.Kind, ensemble.K) switch
        {
            // Mertens, Mézard and Zecchina (2006).
            (false, EnsembleKind.Sat, 3) => Mark(3.927, 4.267),
            (false, EnsembleKind.Sat, 4) => Mark(8.297, 9.931),
            (false, EnsembleKind.Sat, 5) => Mark(16.12, 21.117),

            // From 'theory thresholds'. Signs make no difference to an NAE ensemble's thresholds.
            (false, not EnsembleKind.Sat, 3) => Mark(1.915, 2.105),
            (false, not EnsembleKind.Sat, 4) => Mark(4.06, 4.905),
            (false, not EnsembleKind.Sat, 5) => Mark(7.94, 10.464),
            _ => [],
        };

    public static Landmark[] Mark(double clustering, double colorability) =>
        [new($"α_d = {clustering:0.###}", clustering), new($"α_c = {colorability:0.###}", colorability)];

    private static bool IsUnusual(RandomEnsemble ensemble) =>
        ensemble.Planted || ensemble.Regular || ensemble.LargestK != ensemble.K;
}
