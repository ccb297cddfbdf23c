namespace SpColor.Solving;

/// <summary>One way to search, cut into short steps so that several can share a thread.</summary>
internal abstract class Engine(SearchContext context, string name)
{
    public string Name => name;

    /// <summary>What it is doing, in a few words for a progress row.</summary>
    public virtual string Activity => name;

    /// <summary>The fewest violated constraints that it has reached.</summary>
    public int BestViolated { get; private set; } = int.MaxValue;

    protected SearchContext Context => context;

    protected Instance Instance => context.Instance;

    /// <summary>Yields the <see cref="Work"/> of each step, and ends if the engine gives up. Results go to the context.</summary>
    public abstract IEnumerable<long> Search();

    public void Offer(int violated, ReadOnlySpan<bool> values)
    {
        if (violated < BestViolated)
        {
            BestViolated = violated;
            context.Goal.Best.Offer(violated, values, name);
        }
    }
}
