using SpColor.Cavity.Ensemble;
using SpColor.Cavity.Numerics;
using SpColor.Cavity.Samples;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Theory;

/// <summary>The numbers that the paper prints, beside the computed ones.</summary>
internal static class PaperComparison
{
    public static TextTable Of(PaperData data)
    {
        Thresholds thresholds = data.Thresholds;
        EnergyProfile featured = data.EnergiesAt(PaperData.FeaturedAlpha);
        return new TextTable(
            ["quantity", "published", "computed"],
            [
                ["α_s, instability of the evanescent fields", "3/2", $"{thresholds.AlphaS:F4}"],
                ["α_RS, onset of the glassy RS solution", "2.3336", $"{thresholds.AlphaRs:F5}"],
                ["α where the RS energy turns positive", "2.5906", $"{thresholds.AlphaRsZeroEnergy:F5}"],
                ["α_d, clustering", "1.915", $"{thresholds.AlphaD}"],
                ["α_c, colorability", "2.105", $"{thresholds.AlphaC}"],
                ["crossing of the energies at N = 20 to 50", "about 2.1", $"{data.FiniteSize.EnergyCrossing}"],
                ["crossing of the colorable fractions", "plot only", $"{data.FiniteSize.ColorableCrossing}"],
                ["crossing of the energies, with random signs", "", $"{data.SignedFiniteSize.EnergyCrossing}"],
                ["threshold energy at α = 2.5", "0.062", $"{featured.Threshold}"],
                ["ground-state energy at α = 2.5", "plot only", $"{featured.GroundState}"],
            ]
        );
    }

    /// <summary>
    /// Single samples against the ensemble. Here ± is the scatter between samples, not the error of their mean.
    /// </summary>
    public static TextTable OfSamples(PaperData data) =>
        new(
            ["α", "quantity", "ensemble", "samples", "converged"],
            [
                .. PaperData.SampleAlphas.SelectMany(alpha =>
                {
                    SampleProfile[] samples = data.SamplesAt(alpha);
                    string[] Row(string quantity, Estimate ensemble, Func<SampleProfile, double?> read)
                    {
                        double[] values = [.. samples.Select(read).OfType<double>()];
                        Estimate mean = Estimate.Of(values);
                        Estimate withScatter = mean with { Error = mean.Error * Math.Sqrt(values.Length) };
                        return
                        [
                            $"{alpha}",
                            quantity,
                            $"{ensemble}",
                            values.Length == 0 ? "" : $"{withScatter}",
                            $"{values.Length} of {samples.Length}",
                        ];
                    }

                    return new[]
                    {
                        Row("complexity", data.Phase.Single(point => point.Alpha == alpha).Complexity, sample =>
                            sample.Complexity
                        ),
                        Row("ground state", data.EnergiesAt(alpha).GroundState, sample => sample.GroundState),
                        Row("threshold energy", data.EnergiesAt(alpha).Threshold, sample => sample.Threshold),
                    };
                }),
            ]
        );
}
