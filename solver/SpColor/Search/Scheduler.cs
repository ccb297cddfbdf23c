using System.Diagnostics;
using SpColor.Basics;

namespace SpColor.Search;

/// <summary>
/// Lets several engines take turns on one thread, each getting work in proportion to its current share.
/// </summary>
internal sealed class Scheduler(long turnWork, SearchThread thread)
{
    private readonly List<Entry> entries = [];

    /// <summary>The work of all engines so far.</summary>
    public long Spent { get; private set; }

    /// <summary>Called before each turn, ahead of the shares.</summary>
    public Action? BeforeTurn { get; set; }

    /// <param name="engine">Of engines with equal shares, the one added first goes first.</param>
    /// <param name="share">Asked before each turn. At 0 it runs only if no other can.</param>
    /// <param name="setUpWork">
    /// About what its first step will cost beyond a turn. It starts only once its share covers that.
    /// </param>
    public void Add(Engine engine, Func<double>? share = null, long setUpWork = 0) =>
        entries.Add(new Entry(engine, share ?? FullShare) { Owed = setUpWork + turnWork, Deposit = setUpWork });

    /// <summary>Yields the work of each turn, until <paramref name="isDone"/> or every engine has given up.</summary>
    public IEnumerable<long> Turns(Func<bool> isDone)
    {
        try
        {
            while (entries.Count > 0 && !isDone())
            {
                yield return RunTurn(isDone);
            }
        }
        finally
        {
            entries.ForEach(entry => entry.Steps.Dispose());
        }
    }

    private static double FullShare() => 1;

    private long RunTurn(Func<bool> isDone)
    {
        BeforeTurn?.Invoke();
        Entry next = Due();
        long turn = 0;
        long started = Stopwatch.GetTimestamp();
        try
        {
            while (turn < turnWork && !isDone())
            {
                thread.Cancellation.ThrowIfCancellationRequested();
                if (!TryStep(next))
                {
                    next.Engine.HasEnded = true;
                    entries.Remove(next);
                    break;
                }

                turn += next.Steps.Current;
                thread.Monitor.Tick(next.Engine);
            }
        }
        finally
        {
            thread.Monitor.CountTurn(next.Engine, turn, Stopwatch.GetElapsedTime(started));
        }

        Spent += turn;
        next.Engine.Spent += turn;
        long prepaid = Math.Min(turn, next.Deposit);
        next.Deposit -= prepaid;
        next.Owed += turn - prepaid;
        return turn;
    }

    /// <summary>Returns false if the engine ends. What one without memory has offered stays valid.</summary>
    private bool TryStep(Entry entry)
    {
        try
        {
            return entry.Steps.MoveNext();
        }
        catch (Exception fault) when (fault.IsOutOfMemory())
        {
            entry.Steps.Dispose();
            thread.Monitor.NoteOutOfMemory(entry.Engine.Name);
            return false;
        }
    }

    /// <summary>All engines earn work at the rate of their shares, until one has paid for its next turn.</summary>
    private Entry Due()
    {
        // Plain loops, since the scheduler allocates nothing while it runs.
        Entry due = entries[0];
        foreach (Entry entry in entries)
        {
            entry.Rate = entry.Share();
            due = entry.Wait < due.Wait ? entry : due;
        }

        double wait = double.IsFinite(due.Wait) ? due.Wait : 0;
        foreach (Entry entry in entries)
        {
            entry.Owed -= wait * entry.Rate;
        }

        return due;
    }

    private sealed class Entry(Engine engine, Func<double> share)
    {
        public Engine Engine => engine;

        public IEnumerator<long> Steps { get; } = engine.Search().GetEnumerator();

        public Func<double> Share => share;

        /// <summary>The share as of this turn.</summary>
        public double Rate { get; set; }

        /// <summary>The work that the engine has yet to earn before its next turn.</summary>
        public double Owed { get; set; }

        /// <summary>The work that it has earned for its set-up, and not yet used.</summary>
        public long Deposit { get; set; }

        public double Wait => Rate > 0 ? Owed / Rate : double.PositiveInfinity;
    }
}
