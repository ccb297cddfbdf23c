using System.Diagnostics;

namespace SpColor.Search;

/// <summary>
/// Lets several engines take turns on one thread, each getting work in proportion to its current share.
/// </summary>
internal sealed class Scheduler(long turnWork, RunMonitor monitor)
{
    private readonly List<Entry> entries = [];

    /// <summary>The work of all engines so far.</summary>
    public long Spent { get; private set; }

    public bool HasEngines => entries.Count > 0;

    /// <summary>The engine of the latest turn.</summary>
    public Engine? Running { get; private set; }

    /// <param name="engine">Of engines with equal shares, the one added first goes first.</param>
    /// <param name="share">Asked before each turn; it must be positive.</param>
    /// <param name="setUpWork">
    /// What the engine costs before its first step. It starts only once its share covers that.
    /// </param>
    public void Add(Engine engine, Func<double>? share = null, long setUpWork = 0)
    {
        IEnumerator<long> steps = engine.Search().GetEnumerator();
        entries.Add(new Entry(engine, steps, share ?? FullShare) { Owed = setUpWork + turnWork });
    }

    /// <summary>Runs until <paramref name="isDone"/> or until every engine has given up.</summary>
    public void Run(Func<bool> isDone, CancellationToken cancellation)
    {
        while (HasEngines && !isDone())
        {
            RunTurn(isDone, cancellation);
        }
    }

    /// <summary>Gives the engine that is due one turn, and returns its work.</summary>
    public long RunTurn(Func<bool> isDone, CancellationToken cancellation)
    {
        Entry next = Due();
        Running = next.Engine;
        long turn = 0;
        long started = Stopwatch.GetTimestamp();
        try
        {
            while (turn < turnWork && !isDone())
            {
                cancellation.ThrowIfCancellationRequested();
                if (!next.Steps.MoveNext())
                {
                    entries.Remove(next);
                    break;
                }

                turn += next.Steps.Current;
                monitor.Tick(next.Engine);
            }
        }
        finally
        {
            if (!next.Engine.Delegates)
            {
                monitor.CountTurn(next.Engine, turn, Stopwatch.GetElapsedTime(started));
            }
        }

        Spent += turn;
        next.Owed += turn;
        return turn;
    }

    private static double FullShare() => 1;

    /// <summary>All engines earn work at the rate of their shares, until one has paid for its next turn.</summary>
    private Entry Due()
    {
        // Plain loops, since the scheduler allocates nothing while it runs.
        Entry due = entries[0];
        foreach (Entry entry in entries)
        {
            due = entry.Wait < due.Wait ? entry : due;
        }

        double wait = due.Wait;
        foreach (Entry entry in entries)
        {
            entry.Owed -= wait * entry.Share();
        }

        return due;
    }

    private sealed record Entry(Engine Engine, IEnumerator<long> Steps, Func<double> Share)
    {
        /// <summary>The work that the engine has yet to earn before its next turn.</summary>
        public double Owed { get; set; }

        public double Wait => Owed / Share();
    }
}
