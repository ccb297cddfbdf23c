using SpColor.Basics;

namespace SpColor.Tests.Basics;

/// <summary>The longer lists lie inside larger arrays, on huge pages.</summary>
internal sealed class ChunkedListTests
{
    [Test]
    public void HoldsWhatWasAdded([Values(0, 999, 600_000)] int count, [Values(0, 1000, 600_000)] int expected)
    {
        int[] items = [.. Enumerable.Range(1, count)];
        var list = new ChunkedList<int>();
        list.Expect(expected);
        foreach (int[] triple in items.Chunk(3))
        {
            list.AddRange(triple);
            list.Add(-1);
            list.RemoveLast();
        }

        Assert.That(list.Join().AsSpan().SequenceEqual(items));
        Assert.That(list.ToArray().AsSpan().SequenceEqual(items));
    }

    [Test]
    public void AddingLeavesAJoinedListAlone()
    {
        const int Count = 400_000;
        int[] items = [.. Enumerable.Range(1, Count)];
        var list = new ChunkedList<int>();
        list.Expect(Count);
        list.AddRange(items);
        ArraySegment<int> joined = list.Join();

        list.AddRange([-1, -2]);

        Assert.That(joined.AsSpan().SequenceEqual(items));
        Assert.That((list.FromEnd(1), list.FromEnd(3)), Is.EqualTo((-2, Count)));
    }
}
