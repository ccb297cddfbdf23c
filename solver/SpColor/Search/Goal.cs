namespace SpColor.Search;

/// <summary>
/// What any number of threads search for: an assignment of the least <em>cost</em>, such as the count of violated
/// constraints. It holds the best one so far, and what is proved about the least.
/// </summary>
internal sealed class Goal<TValue>(int variableCount)
{
    private readonly Lock gate = new();
    private long lowerBound;

    public Incumbent<TValue> Best { get; } = new(variableCount);

    /// <summary>Only ever raised by a proof.</summary>
    public long LowerBound => Volatile.Read(ref lowerBound);

    /// <summary>The engine that proved the lower bound.</summary>
    public string? Prover { get; private set; }

    /// <summary>Whether it is known if a cost of 0 is possible.</summary>
    public bool IsDecided => Best.Cost == 0 || LowerBound > 0;

    /// <summary>Whether the best assignment is proved to be optimal.</summary>
    public bool IsClosed => IsInfeasible || (Best.HasValues && Best.Cost <= LowerBound);

    /// <summary>Whether it is proved that lists or hard constraints admit no assignment at any cost.</summary>
    public bool IsInfeasible { get; private set; }

    /// <summary>Whether the least cost is sought, and not only whether it is 0.</summary>
    public bool SeeksOptimum { get; init; }

    public bool IsReached => SeeksOptimum ? IsClosed : IsDecided;

    /// <summary>N·Σ, once surveys have settled.</summary>
    public double? LogClusters { get; set; }

    public void ProveInfeasible(string prover)
    {
        lock (gate)
        {
            (Prover, IsInfeasible) = (prover, true);
        }
    }

    public void Prove(long leastCost, string prover)
    {
        lock (gate)
        {
            if (leastCost > lowerBound)
            {
                Prover = prover;
                Volatile.Write(ref lowerBound, leastCost);
            }
        }
    }
}
