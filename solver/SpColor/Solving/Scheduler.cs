namespace SpColor.Solving;

/// <summary>Lets several engines take turns on one thread, each getting work in proportion to its current share.</summary>
internal sealed class Scheduler(Instance instance, RunMonitor monitor)
{
    /// <summary>Changing turns may reload a walk, so a turn lasts several times as long as that.</summary>
    private readonly long turnWork = Math.Max(Work.Slice, 8 * Work.Load(instance));

    private readonly List<Entry> entries = [];

    /// <summary>The work of all engines so far.</summary>
    public long Spent { get; private set; }

    /// <param name="engine">Engines added first go first.</param>
    /// <param name="share">Asked after each turn; it must be positive.</param>
    /// <param name="startAfter">The engine waits until the others have done this much work.</param>
    public void Add(Engine engine, Func<double>? share = null, long startAfter = 0) =>
        entries.Add(new Entry(engine, engine.Search().GetEnumerator(), share ?? (() => 1), startAfter));

    /// <summary>Runs until <paramref name="isDone"/> or until every engine has given up.</summary>
    public void Run(Func<bool> isDone, CancellationToken cancellation)
    {
        double now = 0;
        while (entries.Count > 0 && !isDone())
        {
            Entry next = Due();
            now = Math.Max(now, next.Clock);
            long turn = 0;
            while (turn < turnWork && !isDone())
            {
                cancellation.ThrowIfCancellationRequested();
                if (!next.Steps.MoveNext())
                {
                    entries.Remove(next);
                    break;
                }

                turn += next.Steps.Current;
                monitor.ReportIfDue(Busiest().Engine);
            }

            Spent += turn;
            next.Clock = now + (turn / next.Share());
        }
    }

    // Plain loops, since the scheduler allocates nothing while it runs.
    private Entry Due()
    {
        Entry due = entries[0];
        foreach (Entry entry in entries)
        {
            due = entry.StartAfter <= Spent && (entry.Clock < due.Clock || due.StartAfter > Spent) ? entry : due;
        }

        return due;
    }

    private Entry Busiest()
    {
        Entry busiest = entries[0];
        foreach (Entry entry in entries)
        {
            busiest = entry.StartAfter <= Spent && entry.Share() >= busiest.Share() ? entry : busiest;
        }

        return busiest;
    }

    private sealed record Entry(Engine Engine, IEnumerator<long> Steps, Func<double> Share, long StartAfter)
    {
        /// <summary>Its work so far divided by its share. The engine furthest behind goes next.</summary>
        public double Clock { get; set; }
    }
}
