using SpColor.Problems;
using SpColor.Tests.Support;

namespace SpColor.Tests.Problems;

internal sealed class StructureTests
{
    [Test]
    public void EveryRandomEnsembleLooksRandom(
        [Values(2, 3, 5, 7)] int k,
        [Values(100, 3000)] int variables,
        [Values("", "planted", "regular", "sorted")] string trait
    )
    {
        var ensemble = new RandomEnsemble(K: k, Planted: trait == "planted")
        {
            Regular = trait == "regular",
            Sorted = trait == "sorted",
        };
        Assert.That(LooksRandom(ensemble.Generate(variables, 0.3m * (1 << k), 1)));
    }

    [Test]
    public void AGridDoesNot()
    {
        const int Side = 100;
        var builder = new InstanceBuilder(Side * (Side + 2));
        for (int vertex = 1; vertex <= Side * Side; vertex++)
        {
            builder.AddEdge(vertex, vertex + 1).AddEdge(vertex, vertex + Side);
        }

        Assert.That(LooksRandom(builder.Build()), Is.False);
    }

    [Test]
    public void AHubDoesNot() => Assert.That(LooksRandom(Samples.Mixed(3000, 6000, hubDegree: 500)), Is.False);

    [Test]
    public void CraftedFormulasDoNot()
    {
        Instance[] instances = [Crafted.Pigeons(12, 11), Crafted.UnequalProducts(10), Crafted.Progressions(5, 177)];
        Assert.That(instances.Select(LooksRandom), Has.All.False);
    }

    private static bool LooksRandom(Instance instance) =>
        Structure.LooksRandom(instance, Occurrences.Of(instance, CancellationToken.None));
}
