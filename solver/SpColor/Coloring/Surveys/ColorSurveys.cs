using SpColor.Basics;
using SpColor.Problems;
using SpColor.Surveys;

namespace SpColor.Coloring.Surveys;

/// <summary>
/// The state of survey propagation for any number of colors. Each vertex sends each of its edges a <em>message</em>:
/// for each color, the chance that it would be frozen to that color without the edge. Nothing is allocated after
/// set-up.
/// </summary>
internal sealed unsafe class ColorSurveys
{
    /// <summary>
    /// The bundles of one round do not hear of each other's updates, so a round is a small part of the sweep.
    /// </summary>
    private const int FewestRounds = 256;

    /// <summary>What so many bundles have read is still in the cache when they write.</summary>
    private const int MostPerRound = 32;

    private readonly int bundlesPerRound;
    private readonly PinnedBuffer<float> messages;

    // Under weights, that of each slot's edge. Otherwise null.
    private readonly byte[]? grades;
    private readonly float[] firmnessOfGrade = new float[WeightScale.Grades];
    private readonly int[] order;
    private readonly ColorKernel[] kernels;
    private readonly Census[] totals;
    private readonly Action<int> sweepPart;
    private readonly WorkerThreads? workers;
    private readonly CancellationToken cancellation;
    private Rng rng;
    private Renewal? renewal;

    public ColorSurveys(
        ListedGraph whole,
        int colorCount,
        WorkerThreads? workers,
        ulong seed,
        CancellationToken cancellation
    )
    {
        Hypergraph graph = whole.Graph;
        this.workers = workers;
        this.cancellation = cancellation;
        rng = new Rng(seed);
        VertexCount = graph.VertexCount;
        ColorCount = colorCount;
        Bundles = new VertexBundles(graph, ref rng, cancellation);
        Fields = new ColorFields(Bundles, colorCount);
        if (whole.Lists is { } lists)
        {
            Fields.Restrict(lists);
        }

        messages = new PinnedBuffer<float>((long)Bundles.SlotCount * colorCount);
        grades = graph.Edges.HasWeights ? GradesOfSlots(graph.Edges) : null;
        Firmness = 1;
        order = [.. Enumerable.Range(0, Bundles.Count)];
        bundlesPerRound = workers is null
            ? 1
            : Math.Clamp(order.Length / (FewestRounds * workers.Size), 1, MostPerRound);
        kernels = [.. Enumerable.Range(0, workers?.Size ?? 1).Select(_ => new ColorKernel(this, bundlesPerRound))];
        totals = new Census[kernels.Length];
        sweepPart = SweepPart;
    }

    public int VertexCount { get; }

    public int ColorCount { get; }

    public VertexBundles Bundles { get; }

    public ColorFields Fields { get; }

    public Calming Calming { get; set; } = Calming.Usual;

    /// <summary>The factor on every new message. Below 1, an edge may be monochrome at a price. Under weights, it is that for the mean weight.</summary>
    public float Firmness
    {
        get;
        set
        {
            field = value;
            for (int grade = 0; grade < firmnessOfGrade.Length; grade++)
            {
                firmnessOfGrade[grade] = WeightScale.FirmnessOf(grade, value);
            }
        }
    }

    /// <summary>A row of colors for each slot.</summary>
    public float* Messages => messages.Pointer;

    /// <summary>
    /// Removes the fields. The vertices start all but frozen, to any color alike, from where the surveys fall to their
    /// nontrivial fixed point.
    /// </summary>
    public void Reset()
    {
        const float Frozen = 0.95f;
        for (long at = 0; at < (Bundles.SlotCount - 2L) * ColorCount; at++)
        {
            Messages[at] = Frozen / ColorCount;
        }

        Kick(0);
    }

    public bool HasWeights => grades is not null;

    /// <summary>Only under weights.</summary>
    public float FirmnessAt(int slot) => firmnessOfGrade[grades![slot]];

    public void Kick(float strongest) => Fields.Kick(strongest, ref rng);

    /// <summary>Updates every message once. Without a renewal, the fields stay as they are.</summary>
    public Census Sweep(Renewal? fieldRenewal)
    {
        renewal = fieldRenewal;
        if (Calming.Stirring >= 1)
        {
            rng.Shuffle(order.AsSpan());
        }

        if (workers is null)
        {
            SweepPart(0);
        }
        else
        {
            workers.Run(sweepPart);
        }

        cancellation.ThrowIfCancellationRequested();
        Census sum = default;
        foreach (Census total in totals)
        {
            sum += total;
        }

        return new Census(sum.Frozen / VertexCount, sum.Polarization / VertexCount, sum.Swing / VertexCount);
    }

    private byte[] GradesOfSlots(Instance edges)
    {
        var scale = WeightScale.Of(edges);
        var ofSlots = new byte[Bundles.SlotCount];
        for (int edge = 0, slot = 0; edge < edges.ConstraintCount; slot += edges[edge++].Length)
        {
            ofSlots.AsSpan(slot, edges[edge].Length).Fill((byte)scale.GradeOf(edges.WeightAt(edge)));
        }

        return ofSlots;
    }

    // In each round all threads read, and then all write. So the result does not depend on their timing.
    private void SweepPart(int part)
    {
        Census sum = default;
        ColorKernel kernel = kernels[part];
        int share = (order.Length + kernels.Length - 1) / kernels.Length;
        ReadOnlySpan<int> own = order.AsSpan(
            Math.Min(share * part, order.Length)..Math.Min(share * (part + 1), order.Length)
        );
        for (int first = 0; first < share; first += bundlesPerRound)
        {
            // A cancelled thread does no more work, but must not leave the others waiting.
            int start = Math.Min(first, own.Length);
            int end = cancellation.IsCancellationRequested ? start : Math.Min(first + bundlesPerRound, own.Length);
            for (int at = start; at < end; at++)
            {
                sum += kernel.Update(own[at], own[Math.Min(at + 1, own.Length - 1)], renewal);
            }

            workers?.AwaitAll();
            kernel.Send(own[start..end]);
            workers?.AwaitAll();
        }

        totals[part] = sum;
    }
}
