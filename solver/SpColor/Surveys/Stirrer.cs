using SpColor.Basics;

namespace SpColor.Surveys;

/// <summary>Cuts the bundles into <em>stretches</em>, and changes their order from one sweep to the next.</summary>
/// <remarks>
/// Shuffled stretches spread every group of constraints, and every large block of variables, over the whole sweep.
/// An order that keeps changing also lets no oscillation build up in step with it.
/// </remarks>
internal sealed class Stirrer
{
    /// <summary>Enough for each to be a small part of the sweep, and for threads to get even shares.</summary>
    private const int StretchesPerThread = 128;

    /// <summary>In a shorter stretch, the prefetches that run past its end would be a noticeable waste.</summary>
    private const int FewestColumns = 96;

    private BundleGroup[] stretches = [];
    private Rng rng;

    /// <summary>In the order of the next sweep.</summary>
    public ReadOnlySpan<BundleGroup> Stretches => stretches;

    public void Cut(BundleLayout layout, int threads, ulong seed)
    {
        long columnsEach = Math.Max(FewestColumns, layout.Columns / (StretchesPerThread * threads));
        var cut = new List<BundleGroup>();
        foreach (BundleGroup group in layout.Groups)
        {
            int parts = (int)Math.Clamp(group.Columns / columnsEach, 1, group.Bundles);
            cut.AddRange(Enumerable.Range(0, parts).Select(part => group.Slice(part, parts)));
        }

        stretches = [.. cut];
        rng = new Rng(seed);
        rng.Shuffle(stretches.AsSpan());
    }

    /// <summary>Shuffles the stretches within windows that are each <paramref name="share"/> of the sweep.</summary>
    public void Stir(double share)
    {
        int window = Math.Max(1, (int)(share * stretches.Length));

        // The windows shift, so that no border stays in one place.
        int first = 0;
        for (int end = 1 + rng.Below(window); first < stretches.Length; end += window)
        {
            rng.Shuffle(stretches.AsSpan(first..Math.Min(end, stretches.Length)));
            first = end;
        }
    }
}
