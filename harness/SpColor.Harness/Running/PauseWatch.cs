using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SpColor.Harness.Running;

/// <summary>
/// Notices when the harness itself was suspended, as by Ctrl-Z or a scheduler, which spoils any time that it was
/// taking.
/// </summary>
internal sealed class PauseWatch : IDisposable
{
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(50);

    /// <summary>
    /// A frozen container gets no signal, and shows only as a gap between beats that no busy machine would cause.
    /// </summary>
    private static readonly TimeSpan SureGap = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly PosixSignalRegistration? onContinue;
    private volatile bool isDisposed;
    private long lastBeat = Stopwatch.GetTimestamp();
    private TimeSpan lastCollectorPauses = GC.GetTotalPauseDuration();
    private long lastHiccup;
    private int pauses;

    public PauseWatch()
    {
        onContinue = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(PosixSignal.SIGCONT, _ => Interlocked.Increment(ref pauses));

        // A thread of its own, since the trials may hold all those of the pool.
        new Thread(KeepBeating) { IsBackground = true }.Start();
    }

    /// <summary>A number that is different after each pause.</summary>
    public int Count()
    {
        // Right after a pause, the signal that ended it may not have been handled yet.
        if (Stopwatch.GetElapsedTime(Measure()) < 2 * Beat)
        {
            Thread.Sleep(2 * Beat);
        }

        return Volatile.Read(ref pauses);
    }

    public void Dispose()
    {
        isDisposed = true;
        onContinue?.Dispose();
    }

    private void KeepBeating()
    {
        while (!isDisposed)
        {
            Thread.Sleep(Beat);
            Measure();
        }
    }

    /// <summary>Returns when beats were last missed.</summary>
    private long Measure()
    {
        lock (gate)
        {
            TimeSpan collectorPauses = GC.GetTotalPauseDuration();
            TimeSpan gap = Stopwatch.GetElapsedTime(lastBeat) - (collectorPauses - lastCollectorPauses);
            lastBeat = Stopwatch.GetTimestamp();
            lastCollectorPauses = collectorPauses;
            lastHiccup = gap > 2 * Beat ? lastBeat : lastHiccup;
            Interlocked.Add(ref pauses, gap > SureGap ? 1 : 0);
            return lastHiccup;
        }
    }
}
