using SpColor.Simplification;

namespace SpColor.Solving;

/// <summary>An instance under search by any number of threads, with the bounds on its fewest violated constraints.</summary>
internal sealed class Goal(Reduction reduction)
{
    private readonly Lock gate = new();
    private volatile int lowerBound;

    public Reduction Reduction => reduction;

    public Incumbent Best { get; } = new(reduction.Instance.VariableCount);

    /// <summary>Only ever raised by a proof.</summary>
    public int LowerBound => lowerBound;

    public void Prove(int atLeastViolated)
    {
        lock (gate)
        {
            lowerBound = Math.Max(lowerBound, atLeastViolated);
        }
    }

    /// <summary>The best assignment over the variables of the instance as read, or null before the first.</summary>
    public bool[]? BestValues() => Best.HasValues ? reduction.Extend(Best.Copy()) : null;
}
