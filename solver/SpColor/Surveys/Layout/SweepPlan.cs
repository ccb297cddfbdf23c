using SpColor.Basics;
using SpColor.Problems;
using SpColor.Surveys.Kernels;

namespace SpColor.Surveys.Layout;

/// <summary>
/// Lays an instance out in <em>stretches</em> of bundles: one for each thread in each round of a sweep.
/// </summary>
internal static class SweepPlan
{
    /// <summary>Enough for each to be a small part of the sweep.</summary>
    private const int RoundsAlone = 128;

    /// <summary>Threads wait for the slowest after each round, and longer rounds even out their delays.</summary>
    private const int RoundsWhenShared = 40;

    /// <summary>In a shorter stretch, the prefetches that run past its end would be a noticeable waste.</summary>
    private const int FewestColumns = 96;

    /// <summary>
    /// Fills the layout, and returns the stretches round by round. With several threads, some may be empty.
    /// If they share the records, no two stretches of a round share a variable.
    /// </summary>
    public static BundleGroup[] LayOut(
        Instance instance,
        BundleLayout layout,
        int threads,
        bool sharesRecords,
        ref Rng rng,
        CancellationToken cancellation
    )
    {
        layout.Reset(instance);
        var packer = new BundlePacker(instance, layout, cancellation);
        RoundDealer? dealer = sharesRecords ? new RoundDealer(instance, threads, cancellation) : null;
        int stretchCount = threads * (sharesRecords ? RoundsWhenShared : RoundsAlone);
        int columnsEach = Math.Max(FewestColumns, instance.LiteralCount / (Lanes.Count * stretchCount));
        var stretches = new List<BundleGroup>();
        foreach (ArraySegment<int> constraints in GroupByShape(instance, cancellation))
        {
            ArraySegment<int> ordered = SweepOrder.Draw(instance, constraints, ref rng, cancellation);
            if (dealer is null)
            {
                BundleGroup whole = packer.Pack(ordered);
                int parts = (int)Math.Clamp(whole.Columns / columnsEach, 1, whole.Bundles);
                stretches.AddRange(Enumerable.Range(0, parts).Select(part => whole.Slice(part, parts)));
                continue;
            }

            int mostInHand = Math.Max(1, columnsEach * Lanes.Count / instance[ordered[0]].Length);
            foreach (Range hand in Ahead.Of(dealer.Deal(ordered, mostInHand)))
            {
                stretches.Add(ordered.AsSpan(hand).IsEmpty ? default : packer.Pack(ordered.AsSpan(hand)));
            }
        }

        while (stretches.Count % threads != 0)
        {
            stretches.Add(default);
        }

        return [.. stretches];
    }

    /// <summary>The constraints of each kind and size.</summary>
    private static IEnumerable<ArraySegment<int>> GroupByShape(Instance instance, CancellationToken cancellation)
    {
        if (instance.IsUniform && (instance.ClauseCount == 0 ^ instance.EdgeCount == 0))
        {
            ArraySegment<int> all = HugePages.Allocate<int>(instance.ConstraintCount);
            for (int constraint = 0; constraint < all.Count; constraint++)
            {
                all[constraint] = constraint;
            }

            return [all];
        }

        var groups = new Dictionary<(ConstraintKind, int), ChunkedList<int>>();
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            (ConstraintKind, int) shape = (instance.KindOf(constraint), instance[constraint].Length);
            if (!groups.TryGetValue(shape, out ChunkedList<int>? group))
            {
                groups.Add(shape, group = new ChunkedList<int>());
            }

            group.Add(constraint);
        }

        return groups.Values.Select(group => group.Join());
    }
}
