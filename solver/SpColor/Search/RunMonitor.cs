using System.Diagnostics;

namespace SpColor.Search;

/// <summary>Adds up the work of all engines and threads of one solve, and reports it now and then.</summary>
internal sealed class RunMonitor(SolverOptions options, int variablesAsRead, CancellationTokenSource limit)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(0.1);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock reporting = new();
    private readonly OrderedDictionary<string, (long Work, TimeSpan Time)> efforts = [];
    private TimeSpan nextReport = ReportInterval;
    private Engine? running;
    private string? outside;
    private (long Cost, TimeSpan Time, long Work)? best;
    private long spent;
    private long sweeps;
    private long sweepTicks;
    private long flips;
    private long nodes;
    private long conflicts;

    /// <summary>Ends the search like a timeout, but on one thread at the same point on any machine.</summary>
    public long MostWork { get; init; } = long.MaxValue;

    public long WorkLeft => MostWork - spent;

    /// <summary>Whether a cost ends the search.</summary>
    public Func<long, bool> IsOnTarget { get; init; } = _ => false;

    /// <summary>In a solve within another, this lets the outer one report its progress.</summary>
    public Action? OnTick { get; init; }

    /// <summary>Whether costs are sums of weights, and not counts.</summary>
    public bool HasWeights { get; init; }

    /// <summary>Whether any part of the search was given up for want of memory.</summary>
    public bool HasRunOutOfMemory { get; private set; }

    /// <summary>The vertices among which an engine has last refuted the colors, by their numbers in the whole graph.</summary>
    public int[]? Suspects { get; set; }

    /// <summary>Gives what the search has reached so far.</summary>
    public Func<Bounds> Bounds { get; set; } = () => default;

    public void CountSweep(long startedAt)
    {
        Interlocked.Increment(ref sweeps);
        Interlocked.Add(ref sweepTicks, Stopwatch.GetElapsedTime(startedAt).Ticks);
    }

    public void CountFlips(long count) => Interlocked.Add(ref flips, count);

    public void CountNodes(long count) => Interlocked.Add(ref nodes, count);

    public void CountConflicts(long count) => Interlocked.Add(ref conflicts, count);

    public void CountTurn(Engine engine, long work, TimeSpan time)
    {
        if (!engine.Delegates)
        {
            Count(engine.Name, work, time);
        }
    }

    /// <summary>Adds work that no scheduler has counted, and that of a solve with a monitor of its own.</summary>
    public void CountOutside(string name, long work, SolverProgress inner)
    {
        Count(name, work, TimeSpan.Zero);
        foreach (EngineEffort engine in inner.Engines)
        {
            Count(engine.Name, engine.Work, engine.Time);
        }

        (sweeps, sweepTicks) = (sweeps + inner.Sweeps, sweepTicks + inner.SweepTime.Ticks);
        (flips, nodes, conflicts) = (flips + inner.Flips, nodes + inner.Nodes, conflicts + inner.Conflicts);
        ReportOutside(name);
    }

    /// <summary>Takes the cost of an answer to the whole instance, on any thread.</summary>
    public void NoteCost(long? cost)
    {
        lock (efforts)
        {
            if (cost is long lower && !(lower >= best?.Cost))
            {
                best = (lower, Stopwatch.GetElapsedTime(started), spent);
            }
        }

        if (cost is not null && IsOnTarget(cost.Value))
        {
            limit.Cancel();
        }
    }

    public void Warn(string line) => options.OnWarning?.Invoke(line);

    /// <param name="what">An engine's name, or the like.</param>
    public void NoteOutOfMemory(string what)
    {
        HasRunOutOfMemory = true;
        Warn($"memory ran out for {what}, which drops out");
    }

    public void Trace(string line) => options.OnTrace?.Invoke(line);

    /// <summary>Tells the caller that set-up has left large scratch arrays behind.</summary>
    public void ScratchReleased() => options.OnScratchReleased?.Invoke();

    /// <summary>Called after each step of an engine.</summary>
    public void Tick(Engine engine)
    {
        (running, outside) = (engine.Delegates ? running : engine, null);
        Report(CheckLimits());
        OnTick?.Invoke();
    }

    /// <summary>The same for a search that has a monitor of its own.</summary>
    public void ReportOutside(string activity)
    {
        outside = activity;
        Report(CheckLimits());
    }

    public SolverProgress Snapshot(Bounds bounds, long? bestCost) =>
        new()
        {
            Elapsed = Stopwatch.GetElapsedTime(started),
            TimeToBest = best?.Time,
            WorkToBest = best?.Work,
            HasReachedTarget = best is { } reached && IsOnTarget(reached.Cost),
            Sweeps = sweeps,
            SweepTime = TimeSpan.FromTicks(sweepTicks),
            Flips = flips,
            Nodes = nodes,
            Conflicts = conflicts,
            BestCost = bestCost,
            BestViolated = HasWeights ? null : (int?)bestCost,
            ColorsUsed = options.FewestColors ? (int?)bounds.Cost : null,
            ColorsNeeded = options.FewestColors && bounds.Cost is not null ? (int)bounds.LowerBound : null,
            Finder = bounds.Finder,
            Prover = bounds.Prover,
            Complexity = bounds.LogClusters / variablesAsRead,
            Activity = outside ?? running?.Activity ?? "",
            Engines = Efforts(),
        };

    private void Report(TimeSpan elapsed)
    {
        if (options.OnProgress is not { } report || elapsed < nextReport)
        {
            return;
        }

        lock (reporting)
        {
            Bounds bounds = Bounds();
            report(Snapshot(bounds, options.FewestColors ? 0 : bounds.Cost));
            nextReport = Stopwatch.GetElapsedTime(started) + ReportInterval;
        }
    }

    private void Count(string name, long work, TimeSpan time)
    {
        lock (efforts)
        {
            spent += work;
            (long Work, TimeSpan Time) before = efforts.GetValueOrDefault(name);
            efforts[name] = (before.Work + work, before.Time + time);
        }
    }

    /// <summary>Returns the time so far.</summary>
    private TimeSpan CheckLimits()
    {
        // The timer that cancels set-up needs a pool thread, and concurrent solves may be holding them all.
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        if (elapsed >= options.Timeout || sweeps > options.MostSweeps || spent > MostWork)
        {
            limit.Cancel();
        }

        return elapsed;
    }

    private EngineEffort[] Efforts()
    {
        lock (efforts)
        {
            return [.. efforts.Select(effort => new EngineEffort(effort.Key, effort.Value.Work, effort.Value.Time))];
        }
    }
}
