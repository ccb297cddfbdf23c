using SpColor.Basics;

namespace SpColor.Surveys.Layout;

/// <summary>Changes the order of a <see cref="SweepPlan"/>'s rounds from one sweep to the next.</summary>
/// <remarks>
/// Shuffled rounds spread every group of constraints, and every large block of variables, over the whole sweep.
/// An order that keeps changing also lets no oscillation build up in step with it.
/// </remarks>
internal sealed class Stirrer
{
    private readonly BundleGroup[] stretches;
    private readonly int threads;
    private readonly int[] order;
    private Rng rng;

    public Stirrer(BundleGroup[] stretches, int threads, ulong seed)
    {
        this.stretches = stretches;
        this.threads = threads;
        order = [.. Enumerable.Range(0, stretches.Length / threads)];
        rng = new Rng(seed);
        rng.Shuffle(order.AsSpan());
    }

    public int Rounds => order.Length;

    /// <summary>What a thread does in a round of the next sweep.</summary>
    public BundleGroup StretchOf(int round, int thread) => stretches[(order[round] * threads) + thread];

    /// <summary>Shuffles the rounds within windows that are each <paramref name="share"/> of the sweep.</summary>
    public void Stir(double share)
    {
        int window = Math.Max(1, (int)(share * order.Length));

        // The windows shift, so that no border stays in one place.
        int first = 0;
        for (int end = 1 + rng.Below(window); first < order.Length; end += window)
        {
            rng.Shuffle(order.AsSpan(first..Math.Min(end, order.Length)));
            first = end;
        }
    }
}
