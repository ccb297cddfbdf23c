using SpColor.Basics;
using SpColor.Surveys.Layout;

namespace SpColor.Surveys.Kernels;

/// <summary>
/// Takes the kernels through a graph's bundles, alone or on several threads, in an order that no timing changes.
/// </summary>
internal sealed unsafe class Sweeper
{
    private readonly SurveyGraph graph;
    private readonly WorkerThreads? workers;
    private readonly Stirrer stirrer;
    private readonly RecordCopies? copies;
    private readonly PinnedBuffer<SweepKernel.Pending> scratch;
    private readonly int scratchEach;
    private readonly Action<int> sweepPart;
    private readonly Action<int> accumulatePart;

    /// <summary>Fills the graph's layout. Its records must be in their place already.</summary>
    public Sweeper(
        SurveyGraph graph,
        Instance instance,
        WorkerThreads? workers,
        ref Rng rng,
        CancellationToken cancellation
    )
    {
        this.graph = graph;
        this.workers = workers;
        if (Threads > 1 && Threads <= RecordCopies.MostThreads(instance))
        {
            copies = new RecordCopies(instance, graph.Records, Threads);
        }

        bool sharesRecords = Threads > 1 && copies is null;
        BundleGroup[] stretches = SweepPlan.LayOut(
            instance,
            graph.Layout,
            Threads,
            sharesRecords,
            ref rng,
            cancellation
        );
        stirrer = new Stirrer(stretches, Threads, rng.Next());

        // The spare entries keep the threads off each other's cache lines.
        scratchEach = instance.MaxSize + 8;
        scratch = PinnedBuffer<SweepKernel.Pending>.Undefined((long)scratchEach * Threads);
        sweepPart = part => Pass(part, accumulates: false);
        accumulatePart = part => Pass(part, accumulates: true);
    }

    public int Threads => workers?.Size ?? 1;

    /// <summary>All bundles, round by round as the next sweep takes them.</summary>
    public IEnumerable<BundleGroup> Stretches =>
        Enumerable.Range(0, stirrer.Rounds * Threads).Select(at => stirrer.StretchOf(at / Threads, at % Threads));

    /// <summary>Updates every survey once, and then stirs the order.</summary>
    public void Sweep(double stirring)
    {
        RunParts(sweepPart);
        stirrer.Stir(stirring);
    }

    /// <summary>Multiplies every survey into its variable's record.</summary>
    public void Accumulate() => RunParts(accumulatePart);

    /// <summary>Calls <paramref name="part"/> with each of 0..Threads-1, side by side.</summary>
    public void RunParts(Action<int> part)
    {
        if (workers is null)
        {
            part(0);
        }
        else
        {
            workers.Run(part);
        }
    }

    /// <summary>The threads meet after each round, or if they have copies, for each merge.</summary>
    private void Pass(int part, bool accumulates)
    {
        SweepKernel.Pending* ownScratch = scratch.At((long)part * scratchEach, scratchEach);
        int meetings = copies?.Merges ?? stirrer.Rounds;
        for (long meeting = 0; meeting < meetings; meeting++)
        {
            float* records = copies is null ? graph.Records : copies.Fetch(part);
            int end = (int)(stirrer.Rounds * (meeting + 1) / meetings);
            for (int round = (int)(stirrer.Rounds * meeting / meetings); round < end; round++)
            {
                if (accumulates)
                {
                    SweepKernel.Accumulate(graph, stirrer.StretchOf(round, part), records);
                }
                else
                {
                    SweepKernel.Sweep(graph, stirrer.StretchOf(round, part), records, ownScratch);
                }
            }

            workers?.AwaitAll();
            if (copies is not null)
            {
                copies.Merge(part);
                workers?.AwaitAll();
            }
        }
    }
}
