namespace SpColor.Search;

/// <summary>
/// What is left of an instance after reduction: <em>parts</em> that share no variable, and the way back from their
/// values. Any number of threads may search it, each toward goals of its own or all toward the same.
/// </summary>
internal abstract class Problem<TValue>
{
    /// <summary>The smallest first, since it is the quickest to refute.</summary>
    public abstract IReadOnlyList<Instance> Parts { get; }

    /// <summary>Whether the least cost is sought, and not only whether it is 0.</summary>
    public abstract bool SeeksOptimum { get; }

    /// <summary>Whether reduction has left fair values for a part on which no engine has run.</summary>
    public virtual bool HasStart => false;

    /// <summary>The cost that the reduction has found outside the parts.</summary>
    protected abstract Bounds Reduced { get; }

    /// <summary>A goal for each part.</summary>
    public virtual Goal<TValue>[] NewGoals() =>
        [.. Parts.Select(part => new Goal<TValue>(part.VariableCount) { SeeksOptimum = SeeksOptimum })];

    public Bounds BoundsOf(Goal<TValue>[] goals) => goals.Aggregate(Reduced, (sum, goal) => sum.With(goal));

    /// <summary>How many of that many threads should share the sweeps of one search. At 1 each makes its own.</summary>
    public virtual int SweepThreads(int threads) => 1;

    /// <summary>Yields the work of each turn, until the goal is reached or all engines have given up.</summary>
    public abstract IEnumerable<long> Search(int part, Goal<TValue> goal, SearchThread thread);

    /// <summary>Undoes the reduction. That violates nothing that the parts' best values do not.</summary>
    public abstract TValue[] Extend(Goal<TValue>[] goals);
}
