using SpColor.Cavity.Ensemble;
using SpColor.Cavity.Numerics;

namespace SpColor.Tests.Cavity;

/// <summary>Against Krzakala, Pagnani and Weigt (2004), and Mertens, Mézard and Zecchina (2006).</summary>
internal sealed class ThresholdSearchTests
{
    private static readonly Lab Quick = new(Effort: 0.1);

    [TestCase(3, 4.42, 4.69)]
    [TestCase(4, 8.09, 8.90)]
    public void GraphsHaveThePublishedMeanDegrees(int colors, double clustering, double colorability) =>
        AssertThresholds(ColorPopulation.Search(2, colors, Quick), clustering / 2, colorability / 2);

    [Test]
    public void ThreeSatHasThePublishedDensities() => AssertThresholds(SatPopulation.Search(3, Quick), 3.927, 4.267);

    private static void AssertThresholds(ThresholdSearch search, double clustering, double colorability)
    {
        Assert.That(search.ClusteringThreshold().Value, Is.EqualTo(clustering).Within(0.5).Percent);
        Assert.That(search.ColorabilityThreshold().Value, Is.EqualTo(colorability).Within(0.5).Percent);
    }
}
