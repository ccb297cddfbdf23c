namespace SpColor.Search;

/// <summary>
/// What any number of threads search for: an assignment of the least <em>cost</em>, such as the count of violated
/// constraints. It holds the best one so far, and what is proved about the least.
/// </summary>
internal sealed class Goal<TValue>(int variableCount)
{
    private readonly Lock gate = new();
    private volatile int lowerBound;

    public Incumbent<TValue> Best { get; } = new(variableCount);

    /// <summary>Only ever raised by a proof.</summary>
    public int LowerBound => lowerBound;

    /// <summary>The engine that proved the lower bound.</summary>
    public string? Prover { get; private set; }

    /// <summary>Whether it is known if a cost of 0 is possible.</summary>
    public bool IsDecided => Best.Cost == 0 || lowerBound > 0;

    /// <summary>Whether the best assignment is proved to be optimal.</summary>
    public bool IsClosed => Best.Cost <= lowerBound;

    public void Prove(int leastCost, string prover)
    {
        lock (gate)
        {
            if (leastCost > lowerBound)
            {
                Prover = prover;
                lowerBound = leastCost;
            }
        }
    }
}
