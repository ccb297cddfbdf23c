using SpColor.Problems;
using SpColor.Tests.Support;

namespace SpColor.Tests.Problems;

internal sealed class ShapeTests
{
    [TestCase(EnsembleKind.Bicolor, 3, 2, 0.830)]
    [TestCase(EnsembleKind.Sat, 7, 80, 0.905)]
    public void AUniformInstanceHasItsOwnSizeAndDegree(EnsembleKind kind, int k, decimal alpha, double tightness)
    {
        Shape shape = Samples.Random(100, alpha, kind: kind, k: k).Shape;
        Assert.That(
            new[] { shape.Size, shape.Degree, shape.Tightness },
            Is.EqualTo(new[] { k, k * (double)alpha, tightness }).Within(1e-3)
        );
    }

    [Test]
    public void AHugeEdgeDoesNotDisguiseTheTriples()
    {
        InstanceBuilder builder = new InstanceBuilder(5000).AddEdge([.. Enumerable.Range(1, 5000)]);
        Assert.That(builder.AddEdge(1, 2, 3).AddEdge(2, 3, 4).Build().Shape.Size, Is.EqualTo(3).Within(1e-6));
    }
}
