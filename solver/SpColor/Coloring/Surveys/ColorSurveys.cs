using System.Numerics;
using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.Problems;
using SpColor.Surveys;

namespace SpColor.Coloring.Surveys;

/// <summary>
/// The state of survey propagation for any number of colors. Nothing is allocated after set-up.
/// </summary>
internal sealed class ColorSurveys
{
    /// <summary>
    /// The bundles of one round do not hear of each other's updates, so a round is a small part of the sweep.
    /// </summary>
    private const int FewestRounds = 256;

    /// <summary>What so many bundles have read is still in the cache when they write.</summary>
    private const int MostPerRound = 32;

    private readonly int bundlesPerRound;

    // Under weights, that of each place's edge. Otherwise null.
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
        Bundles = new VertexBundles(graph, ref rng);
        Messages = new ColorMessages(Bundles.Columns, colorCount);
        Routes = new Routes(graph.Edges, Bundles, Messages, cancellation);
        Fields = new ColorFields(Bundles, colorCount);
        if (whole.Lists is { } lists)
        {
            Fields.Restrict(lists);
        }

        grades = graph.Edges.HasWeights ? GradesOfPlaces(graph.Edges) : null;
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

    public ColorMessages Messages { get; }

    public Routes Routes { get; }

    /// <summary>
    /// Removes the fields. The vertices start all but frozen, to any color alike, from where the surveys fall to their
    /// nontrivial fixed point.
    /// </summary>
    public void Reset()
    {
        const float Frozen = 0.95f;
        Messages.Fill(ColorCount, Frozen / ColorCount);
        Kick(0);
    }

    /// <summary>Of each lane's edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> FirmnessIn(int column) =>
        grades is null ? new Vector<float>(Firmness) : FirmnessOf(grades.AsSpan(column * VertexBundles.Lanes));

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

    private Vector<float> FirmnessOf(ReadOnlySpan<byte> lanes)
    {
        Span<float> firmness = stackalloc float[VertexBundles.Lanes];
        for (int lane = 0; lane < firmness.Length; lane++)
        {
            firmness[lane] = firmnessOfGrade[lanes[lane]];
        }

        return new Vector<float>(firmness);
    }

    private byte[] GradesOfPlaces(Instance edges)
    {
        var scale = WeightScale.Of(edges);
        var ofPlaces = new byte[(long)Bundles.Columns * VertexBundles.Lanes];
        void Grade(int edge, ReadOnlySpan<uint> places)
        {
            foreach (uint place in places)
            {
                ofPlaces[place] = (byte)scale.GradeOf(edges.WeightAt(edge));
            }
        }

        Routes.ForEachEdge(edges, Bundles, Grade, cancellation);
        return ofPlaces;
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
