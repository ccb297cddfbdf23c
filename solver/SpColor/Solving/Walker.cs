using SpColor.LocalSearch;

namespace SpColor.Solving;

/// <summary>An engine's turn at its context's <see cref="WalkState"/>. It keeps its place when another engine walks in between.</summary>
internal sealed class Walker(SearchContext context, Engine engine)
{
    private readonly double stepWork = Work.Step(context.Instance);
    private readonly double flipWork = Work.Flip(context.Instance);

    // A walk that is parked and reloaded forgets its own best.
    private int bestBeforeParking = int.MaxValue;

    /// <summary>Write an assignment here, then call <see cref="Restart"/>.</summary>
    public bool[] Start { get; } = new bool[context.Instance.VariableCount];

    /// <summary>The fewest violated constraints since the last restart.</summary>
    public int BestViolated { get; private set; }

    /// <summary>Returns the work.</summary>
    public long Restart()
    {
        bestBeforeParking = int.MaxValue;
        return Load();
    }

    /// <summary>Walks for one <see cref="Work.Slice"/>, or for <paramref name="atMost"/> if that is less. Returns the work.</summary>
    public long Advance<TRule>(TRule rule, long atMost = Work.Slice)
        where TRule : struct, IWalkRule
    {
        long loadWork = context.WalkOwner == this ? 0 : Load();
        WalkState state = context.Walk;
        long steps = 1 + (long)(Math.Min(atMost, Work.Slice) / (stepWork + flipWork));
        long flipsBefore = state.Flips;
        Walk.Run(state, rule, steps, ref context.Rng);
        long flips = state.Flips - flipsBefore;
        context.Monitor.CountFlips(flips);
        OfferBest(state);
        return loadWork + (long)((steps * stepWork) + (flips * flipWork));
    }

    /// <summary>Walks for <paramref name="budget"/> work, and yields that of each slice.</summary>
    public IEnumerable<long> Spend(FocusedMetropolis rule, long budget)
    {
        for (long work; budget > 0; budget -= work)
        {
            yield return work = Advance(rule, budget);
        }
    }

    private long Load()
    {
        if (context.WalkOwner is { } other && other != this)
        {
            context.Walk.Values.CopyTo(other.Start);
            other.bestBeforeParking = other.BestViolated;
        }

        context.WalkOwner = this;
        context.Walk.Load(Start);
        OfferBest(context.Walk);
        return Work.Load(context.Instance);
    }

    private void OfferBest(WalkState state)
    {
        BestViolated = Math.Min(bestBeforeParking, state.BestViolated);
        engine.Offer(state.BestViolated, state.BestValues);
    }
}
