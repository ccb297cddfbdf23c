using SpColor.Basics;

namespace SpColor.Tests.Basics;

internal sealed class SortingTests
{
    [Test]
    public void EveryLengthIsSorted()
    {
        var random = new Random(1);
        for (int length = 0; length < 100; length++)
        {
            long[] items = [.. Enumerable.Range(0, length).Select(_ => random.NextInt64(-50, 50))];
            long[] expected = [.. items.Order()];
            Sorting.Ascending<long>(items);
            Assert.That(items, Is.EqualTo(expected));
        }
    }
}
