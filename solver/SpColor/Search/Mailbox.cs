namespace SpColor.Search;

/// <summary>The latest assignment that one engine suggests to another, on any thread.</summary>
internal sealed class Mailbox<TValue>
{
    private readonly Lock gate = new();
    private TValue[]? latest;
    private bool isFresh;

    /// <summary>Until somebody listens, nothing is kept.</summary>
    public bool HasListener { get; set; }

    public void Post(ReadOnlySpan<TValue> values)
    {
        if (!HasListener)
        {
            return;
        }

        lock (gate)
        {
            latest ??= new TValue[values.Length];
            values.CopyTo(latest);
            isFresh = true;
        }
    }

    /// <summary>Returns false if nothing was posted since the last time.</summary>
    public bool TryTake(Span<TValue> values)
    {
        lock (gate)
        {
            if (!isFresh)
            {
                return false;
            }

            latest.CopyTo(values);
            isFresh = false;
            return true;
        }
    }
}
