namespace SpColor.Basics;

/// <summary>Threads that run the parts of one short job together, many times over, without allocating.</summary>
internal sealed class WorkerThreads : IDisposable
{
    private readonly Barrier barrier;
    private readonly Thread[] helpers;
    private Action<int>? job;
    private int arrived;
    private volatile int departures;

    public WorkerThreads(int size)
    {
        barrier = new Barrier(size);
        helpers =
        [
            .. Enumerable.Range(1, size - 1).Select(part => new Thread(() => Help(part)) { IsBackground = true }),
        ];
        Array.ForEach(helpers, helper => helper.Start());
    }

    public int Size => helpers.Length + 1;

    /// <summary>Set by whoever has the jobs, once there will be too few to keep the threads for.</summary>
    public bool IsIdle { get; set; }

    /// <summary>
    /// Calls <paramref name="part"/>, which must not throw, with each of 0..Size-1. The caller does part 0.
    /// </summary>
    public void Run(Action<int> part)
    {
        job = part;
        Meet();
        part(0);
        Meet();
    }

    /// <summary>
    /// Within a job, waits until every part has come as far. The waits are microseconds, so it spins where a
    /// <see cref="Barrier"/> would put the thread to sleep.
    /// </summary>
    public void AwaitAll()
    {
        const int SpinsBeforeYielding = 1000;
        int departure = departures;
        if (Interlocked.Increment(ref arrived) == Size)
        {
            arrived = 0;
            departures = departure + 1;
        }

        for (int spins = 0; departures == departure; spins++)
        {
            if (spins < SpinsBeforeYielding)
            {
                Thread.SpinWait(1);
            }
            else
            {
                // With more threads than cores, the one that is late may need this core.
                Thread.Yield();
            }
        }
    }

    public void Dispose()
    {
        job = null;
        Meet();
        Array.ForEach(helpers, helper => helper.Join());
        barrier.Dispose();
    }

    private void Meet()
    {
        if (helpers.Length > 0)
        {
            barrier.SignalAndWait();
        }
    }

    private void Help(int part)
    {
        // The threads meet once before each job and once after it. No job means the end.
        Meet();
        while (job is { } current)
        {
            current(part);
            Meet();
            Meet();
        }
    }
}
