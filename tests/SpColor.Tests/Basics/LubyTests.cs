using SpColor.Basics;

namespace SpColor.Tests.Basics;

internal sealed class LubyTests
{
    [Test]
    public void EachRunOfDoublingsIsRepeatedBeforeTheNext()
    {
        var runs = new Luby();
        foreach (int expected in (int[])[1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1])
        {
            Assert.That(runs.Value, Is.EqualTo(expected));
            runs.Advance();
        }
    }
}
