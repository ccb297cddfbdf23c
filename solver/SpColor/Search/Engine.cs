namespace SpColor.Search;

/// <summary>One way to search, cut into short steps so that several can share a thread.</summary>
internal abstract class Engine(string name)
{
    public string Name => name;

    /// <summary>What it is doing, in a few words for a progress row.</summary>
    public virtual string Activity => name;

    /// <summary>Whether it only hands its turns on to other engines, whose work is counted under their names.</summary>
    public virtual bool Delegates => false;

    /// <summary>The <see cref="Work"/> of its turns so far. The scheduler keeps it.</summary>
    public long Spent { get; set; }

    /// <summary>Whether it has given up, or has run out of memory.</summary>
    public bool HasEnded { get; set; }

    /// <summary>Yields the <see cref="Work"/> of each step, and ends if the engine gives up.</summary>
    public abstract IEnumerable<long> Search();
}

/// <summary>
/// An engine that looks for a <typeparamref name="TValue"/> for each variable, such as a boolean or a color.
/// </summary>
internal abstract class Engine<TValue>(string name, Goal<TValue> goal) : Engine(name)
{
    /// <summary>The lowest cost that this engine has reached by itself, or null before the first.</summary>
    public long? BestCost { get; private set; }

    /// <summary>Whether it has seen, apart from any assignment, that the instance is of the kind it is made for.</summary>
    public virtual bool IsPromising => false;

    protected Goal<TValue> Goal => goal;

    public void Offer(long cost, ReadOnlySpan<TValue> values, string? finder = null)
    {
        if (BestCost is null || cost < BestCost)
        {
            BestCost = cost;
            goal.Best.Offer(cost, values, finder ?? Name);
        }
    }

    /// <summary>Records a proof that no assignment costs less than <paramref name="leastCost"/>.</summary>
    protected void Prove(long leastCost) => goal.Prove(leastCost, Name);
}
