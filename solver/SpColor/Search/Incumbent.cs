namespace SpColor.Search;

/// <summary>The best assignment that any engine on any thread has found.</summary>
internal sealed class Incumbent<TValue>(int variableCount)
{
    private readonly Lock gate = new();
    private readonly TValue[] best = new TValue[variableCount];
    private volatile int bestCost = int.MaxValue;

    /// <summary><see cref="int.MaxValue"/> before the first offer.</summary>
    public int Cost => bestCost;

    public bool HasValues => bestCost < int.MaxValue;

    /// <summary>The engine that found it.</summary>
    public string? Finder { get; private set; }

    public void Offer(int cost, ReadOnlySpan<TValue> values, string finder)
    {
        lock (gate)
        {
            if (cost < bestCost)
            {
                values.CopyTo(best);
                Finder = finder;
                bestCost = cost;
            }
        }
    }

    public TValue[] Copy()
    {
        lock (gate)
        {
            return [.. best];
        }
    }
}
