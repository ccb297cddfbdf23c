using System.Diagnostics;

namespace SpColor.Search;

/// <summary>Adds up the work of all engines and threads of one solve, and reports it now and then.</summary>
internal sealed class RunMonitor(SolverOptions options, CancellationTokenSource limit)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(0.1);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock reporting = new();
    private readonly OrderedDictionary<string, (long Work, TimeSpan Time)> efforts = [];
    private TimeSpan nextReport = ReportInterval;
    private long sweeps;
    private long sweepTicks;
    private long flips;
    private long nodes;
    private long conflicts;

    public double? Complexity { get; set; }

    /// <summary>Gives the best count so far on the instance as read, or null.</summary>
    public Func<int?> BestViolated { get; set; } = () => null;

    /// <summary>Gives the engine that found the best assignment so far, or null.</summary>
    public Func<string?> Finder { get; set; } = () => null;

    /// <summary>Gives what is known about the fewest colors, if they are sought.</summary>
    public Func<(int Lower, int Upper)>? ColorBounds { get; set; }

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
        lock (efforts)
        {
            (long Work, TimeSpan Time) before = efforts.GetValueOrDefault(engine.Name);
            efforts[engine.Name] = (before.Work + work, before.Time + time);
        }
    }

    public void Trace(string line) => options.OnTrace?.Invoke(line);

    /// <summary>Tells the caller that set-up has left large scratch arrays behind.</summary>
    public void ScratchReleased() => options.OnScratchReleased?.Invoke();

    /// <summary>Called after each step of an engine.</summary>
    public void Tick(Engine running)
    {
        // The timer that cancels set-up needs a pool thread, and concurrent solves may be holding them all.
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        if (elapsed >= options.Timeout || sweeps > options.MostSweeps)
        {
            limit.Cancel();
        }

        if (options.OnProgress is not { } report || elapsed < nextReport)
        {
            return;
        }

        lock (reporting)
        {
            report(Snapshot(BestViolated(), running.Activity));
            nextReport = Stopwatch.GetElapsedTime(started) + ReportInterval;
        }
    }

    public SolverProgress Snapshot(int? bestViolated, string activity = "") =>
        new()
        {
            Elapsed = Stopwatch.GetElapsedTime(started),
            Sweeps = sweeps,
            SweepTime = TimeSpan.FromTicks(sweepTicks),
            Flips = flips,
            Nodes = nodes,
            Conflicts = conflicts,
            BestViolated = bestViolated,
            ColorsUsed = ColorBounds?.Invoke().Upper,
            ColorsNeeded = ColorBounds?.Invoke().Lower,
            Finder = Finder(),
            Complexity = Complexity,
            Activity = activity,
            Engines = Efforts(),
        };

    private EngineEffort[] Efforts()
    {
        lock (efforts)
        {
            return [.. efforts.Select(effort => new EngineEffort(effort.Key, effort.Value.Work, effort.Value.Time))];
        }
    }
}
