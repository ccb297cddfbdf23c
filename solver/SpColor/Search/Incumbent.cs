namespace SpColor.Search;

/// <summary>The best assignment that any engine on any thread has found.</summary>
internal sealed class Incumbent<TValue>(int variableCount)
{
    private readonly Lock gate = new();
    private readonly TValue[] best = new TValue[variableCount];
    private long bestCost = long.MaxValue;
    private bool hasValues;

    /// <summary><see cref="long.MaxValue"/> before the first offer.</summary>
    public long Cost => Volatile.Read(ref bestCost);

    public bool HasValues => Volatile.Read(ref hasValues);

    /// <summary>The engine that found it.</summary>
    public string? Finder { get; private set; }

    /// <summary>Called after each better assignment, on the thread that found it.</summary>
    public Action? OnBetter { get; set; }

    public void Offer(long cost, ReadOnlySpan<TValue> values, string finder)
    {
        lock (gate)
        {
            if (cost >= bestCost && hasValues)
            {
                return;
            }

            values.CopyTo(best);
            Finder = finder;
            Volatile.Write(ref bestCost, cost);
            Volatile.Write(ref hasValues, true);
        }

        OnBetter?.Invoke();
    }

    /// <summary>Null before the first offer.</summary>
    public TValue[]? Copy()
    {
        lock (gate)
        {
            return HasValues ? [.. best] : null;
        }
    }
}
