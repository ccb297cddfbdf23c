using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>The 1RSB values of α_d and α_c that plots mark. They are labels only; no result depends on them.</summary>
internal static class KnownThresholds
{
    public static Landmark[] For(RandomEnsemble ensemble) =>
        ensemble.Colors > 2 ? ForColors(ensemble) : ForTwoValues(ensemble);

    // From 'theory thresholds --colors'.
    private static Landmark[] ForColors(RandomEnsemble ensemble) =>
        (ensemble.IsUniformPoisson, ensemble.K, ensemble.Colors) switch
        {
            (true, 2, 3) => Mark(2.205, 2.343),
            (true, 2, 4) => Mark(4.039, 4.451),
            (true, 2, 5) => Mark(6.052, 6.835),
            (true, 2, 6) => Mark(8.211, 9.439),
            (true, 2, 7) => Mark(10.481, 12.227),
            (true, 3, 3) => Mark(7.373, 8.973),
            _ => [],
        };

    private static Landmark[] ForTwoValues(RandomEnsemble ensemble) =>
        (ensemble.IsUniformPoisson, ensemble.Kind, ensemble.K) switch
        {
            // Mertens, Mézard and Zecchina (2006).
            (true, EnsembleKind.Sat, 3) => Mark(3.927, 4.267),
            (true, EnsembleKind.Sat, 4) => Mark(8.297, 9.931),
            (true, EnsembleKind.Sat, 5) => Mark(16.12, 21.117),

            // From 'theory thresholds'. Signs make no difference to an NAE ensemble's thresholds.
            (true, not EnsembleKind.Sat, 3) => Mark(1.915, 2.105),
            (true, not EnsembleKind.Sat, 4) => Mark(4.06, 4.905),
            (true, not EnsembleKind.Sat, 5) => Mark(7.94, 10.464),
            _ => [],
        };

    public static Landmark[] Mark(double clustering, double colorability) =>
        [new($"α_d = {clustering:0.###}", clustering), new($"α_c = {colorability:0.###}", colorability)];
}
