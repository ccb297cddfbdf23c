using SpColor.Basics;
using SpColor.Surveys;

namespace SpColor.Coloring.Surveys;

/// <summary>
/// The state of survey propagation for any number of colors. Each vertex sends each of its edges a <em>message</em>:
/// for each color, the chance that it would be frozen to that color without the edge. Nothing is allocated after
/// set-up.
/// </summary>
internal sealed unsafe class ColorSurveys
{
    /// <summary>The cost doubles with each color, and single precision gives out.</summary>
    public const int MostColors = 8;

    private readonly PinnedBuffer<float> messages;
    private readonly int[] order;
    private readonly ColorKernel[] kernels;
    private readonly Census[] totals;
    private readonly Action<int> sweepPart;
    private readonly Team? team;
    private readonly CancellationToken cancellation;
    private Rng rng;
    private Renewal? renewal;

    public ColorSurveys(Hypergraph graph, int colorCount, Team? team, ulong seed, CancellationToken cancellation)
    {
        this.team = team;
        this.cancellation = cancellation;
        rng = new Rng(seed);
        VertexCount = graph.VertexCount;
        ColorCount = colorCount;
        Bundles = new VertexBundles(graph, ref rng, cancellation);
        Fields = new ColorFields(Bundles, colorCount);
        messages = new PinnedBuffer<float>((long)Bundles.SlotCount * colorCount);
        order = [.. Enumerable.Range(0, Bundles.Count)];
        kernels = [.. Enumerable.Range(0, team?.Size ?? 1).Select(_ => new ColorKernel(this))];
        totals = new Census[kernels.Length];
        sweepPart = SweepPart;
    }

    public int VertexCount { get; }

    public int ColorCount { get; }

    public VertexBundles Bundles { get; }

    public ColorFields Fields { get; }

    public Calming Calming { get; set; } = Calming.Usual;

    /// <summary>The factor on every new message. Below 1, an edge may be monochrome at a price.</summary>
    public float Firmness { get; set; } = 1;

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

    public void Kick(float strongest) => Fields.Kick(strongest, ref rng);

    /// <summary>Updates every message once. Without a renewal, the fields stay as they are.</summary>
    public Census Sweep(Renewal? fieldRenewal)
    {
        renewal = fieldRenewal;
        if (Calming.Stirring >= 1)
        {
            rng.Shuffle(order.AsSpan());
        }

        if (team is null)
        {
            SweepPart(0);
        }
        else
        {
            team.Run(sweepPart);
        }

        cancellation.ThrowIfCancellationRequested();
        Census sum = default;
        foreach (Census total in totals)
        {
            sum += total;
        }

        return new Census(sum.Frozen / VertexCount, sum.Polarization / VertexCount, sum.Swing / VertexCount);
    }

    // Each message has one writer, so threads need no locks. A reader may see one that is half renewed.
    private void SweepPart(int part)
    {
        Census sum = default;
        int end = (int)((long)order.Length * (part + 1) / kernels.Length);
        for (
            int at = (int)((long)order.Length * part / kernels.Length);
            at < end && !cancellation.IsCancellationRequested;
            at++
        )
        {
            sum += kernels[part].Update(order[at], order[Math.Min(at + 1, end - 1)], renewal);
        }

        totals[part] = sum;
    }
}
