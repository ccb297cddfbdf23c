namespace SpColor.Basics;

/// <summary>Threads that run the parts of one short job together, many times over, without allocating.</summary>
internal sealed class Team : IDisposable
{
    private readonly Barrier barrier;
    private readonly Thread[] helpers;
    private Action<int>? job;

    public Team(int size)
    {
        barrier = new Barrier(size);
        helpers =
        [
            .. Enumerable.Range(1, size - 1).Select(part => new Thread(() => Help(part)) { IsBackground = true }),
        ];
        Array.ForEach(helpers, helper => helper.Start());
    }

    public int Size => helpers.Length + 1;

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
