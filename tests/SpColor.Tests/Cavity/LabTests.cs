using SpColor.Cavity.Numerics;

namespace SpColor.Tests.Cavity;

internal sealed class LabTests
{
    [Test]
    public void SeedsFollowAStagesKeyAndNotItsLabel()
    {
        static ulong[] Seeds(string key, string label) =>
            new Lab().Map(new Stage(key, label), [1, 2], (_, seed) => seed);
        Assert.That(Seeds("a", "reworded"), Is.EqualTo(Seeds("a", "label")).And.Unique);
        Assert.That(Seeds("b", "label"), Is.Not.EqualTo(Seeds("a", "label")));
    }
}
