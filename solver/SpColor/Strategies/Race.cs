using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>Engines that all lower one cost. Whichever has the lowest so far gets most of the effort.</summary>
internal sealed class Race<TValue>(Scheduler scheduler)
{
    private readonly List<Engine<TValue>> runners = [];

    /// <param name="engine">It has a full share until it has any result.</param>
    /// <param name="shareWhenBehind">Higher for an engine that gains more from a longer run.</param>
    public void Add(Engine<TValue> engine, double shareWhenBehind)
    {
        runners.Add(engine);
        scheduler.Add(engine, () => engine.BestCost == int.MaxValue || Leads(engine) ? Shares.Full : shareWhenBehind);
    }

    private bool Leads(Engine<TValue> engine)
    {
        // A plain loop, since the scheduler allocates nothing while it runs.
        foreach (Engine<TValue> runner in runners)
        {
            if (runner.BestCost < engine.BestCost)
            {
                return false;
            }
        }

        return true;
    }
}
