namespace SpColor.Solving;

/// <summary>The best assignment that any engine on any thread has found.</summary>
internal sealed class Incumbent(int variableCount)
{
    private readonly Lock gate = new();
    private readonly bool[] best = new bool[variableCount];
    private volatile int violated = int.MaxValue;

    /// <summary><see cref="int.MaxValue"/> before the first offer.</summary>
    public int Violated => violated;

    public bool HasValues => violated < int.MaxValue;

    /// <summary>The engine that found it.</summary>
    public string? Finder { get; private set; }

    public void Offer(int count, ReadOnlySpan<bool> values, string finder)
    {
        lock (gate)
        {
            if (count < violated)
            {
                values.CopyTo(best);
                (Finder, violated) = (finder, count);
            }
        }
    }

    public bool[] Copy()
    {
        lock (gate)
        {
            return [.. best];
        }
    }
}
