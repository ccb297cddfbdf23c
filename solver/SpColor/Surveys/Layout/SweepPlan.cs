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
        foreach ((ArraySegment<int> constraints, int grade) in GroupByShape(instance, cancellation))
        {
            ArraySegment<int> ordered = SweepOrder.Draw(instance, constraints, ref rng, cancellation);
            if (dealer is null)
            {
                BundleGroup whole = packer.Pack(ordered) with { Grade = grade };
                int parts = (int)Math.Clamp(whole.Columns / columnsEach, 1, whole.Bundles);
                stretches.AddRange(Enumerable.Range(0, parts).Select(part => whole.Slice(part, parts)));
                continue;
            }

            int mostInHand = Math.Max(1, columnsEach * Lanes.Count / instance[ordered[0]].Length);
            foreach (Range hand in Ahead.Of(dealer.Deal(ordered, mostInHand)))
            {
                stretches.Add(
                    ordered.AsSpan(hand).IsEmpty ? default : packer.Pack(ordered.AsSpan(hand)) with { Grade = grade }
                );
            }
        }

        while (stretches.Count % threads != 0)
        {
            stretches.Add(default);
        }

        return [.. stretches];
    }

    /// <summary>The constraints of each kind, size and grade of weight.</summary>
    private static IEnumerable<(ArraySegment<int> Constraints, int Grade)> GroupByShape(
        Instance instance,
        CancellationToken cancellation
    )
    {
        if (instance.IsUniform && !instance.HasWeights && (instance.ClauseCount == 0 ^ instance.EdgeCount == 0))
        {
            ArraySegment<int> all = HugePages.Allocate<int>(instance.ConstraintCount);
            for (int constraint = 0; constraint < all.Count; constraint++)
            {
                all[constraint] = constraint;
            }

            return [(all, 0)];
        }

        var scale = WeightScale.Of(instance);
        var groups = new Dictionary<(ConstraintKind, int, int Grade), ChunkedList<int>>();
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            int grade = instance.HasWeights ? scale.GradeOf(instance.WeightAt(constraint)) : 0;
            (ConstraintKind, int, int) shape = (instance.KindOf(constraint), instance[constraint].Length, grade);
            if (!groups.TryGetValue(shape, out ChunkedList<int>? group))
            {
                groups.Add(shape, group = new ChunkedList<int>());
            }

            group.Add(constraint);
        }

        return groups.Select(group => (group.Value.Join(), group.Key.Grade));
    }
}
