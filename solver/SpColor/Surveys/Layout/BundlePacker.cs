using SpColor.Basics;
using SpColor.Problems;
using SpColor.Surveys.Kernels;

namespace SpColor.Surveys.Layout;

/// <summary>
/// Adds constraints to a layout, each to the first recent bundle after all that hold one of its variables.
/// </summary>
internal sealed unsafe class BundlePacker(Instance instance, BundleLayout layout, CancellationToken cancellation)
{
    /// <summary>Older bundles are not filled any more, which keeps packing linear around hubs.</summary>
    private const int OpenBundles = 16;

    // Both count the bundles of all calls.
    private readonly PinnedBuffer<int> firstFreeBundle = new(instance.VariableCount);
    private int bundleCount;

    /// <param name="constraints">
    /// At least one, all of one kind and size. None may be empty or repeat a variable.
    /// </param>
    public BundleGroup Pack(ReadOnlySpan<int> constraints)
    {
        int size = instance[constraints[0]].Length;
        long firstColumn = layout.Columns;
        int firstBundle = bundleCount;
        int firstOpen = bundleCount;
        Span<byte> filled = stackalloc byte[OpenBundles];
        bool hasNegations = false;
        for (int at = 0; at < constraints.Length; at++)
        {
            cancellation.Poll(at);
            instance.PrefetchAhead(constraints, at, firstFreeBundle.Pointer);
            ReadOnlySpan<Literal> literals = instance[constraints[at]];
            int bundle = FirstAllowed(literals, Math.Max(firstOpen, bundleCount - OpenBundles));
            for (; bundle < bundleCount && filled[bundle % OpenBundles] == Lanes.Count; bundle++)
            {
                firstOpen += bundle == firstOpen ? 1 : 0;
            }

            if (bundle == bundleCount)
            {
                filled[bundleCount++ % OpenBundles] = 0;
                layout.AddBundle(size);
            }

            long column = firstColumn + ((long)(bundle - firstBundle) * size);
            hasNegations |= Write(literals, bundle, column, lane: filled[bundle % OpenBundles]++);
        }

        return new BundleGroup(
            instance.KindOf(constraints[0]),
            size,
            hasNegations,
            bundleCount - firstBundle,
            firstColumn
        );
    }

    private int FirstAllowed(ReadOnlySpan<Literal> literals, int bundle)
    {
        foreach (Literal literal in literals)
        {
            bundle = Math.Max(bundle, firstFreeBundle[literal.Variable]);
        }

        return bundle;
    }

    /// <summary>Returns whether a literal is negated.</summary>
    private bool Write(ReadOnlySpan<Literal> literals, int bundle, long firstColumn, int lane)
    {
        uint* slot = layout.SlotsAt(firstColumn) + lane;
        ushort* negations = layout.NegationsAt(firstColumn);
        int codes = 0;
        foreach (Literal literal in literals)
        {
            firstFreeBundle[literal.Variable] = bundle + 1;
            *slot = Lanes.SlotOf(literal.Variable);
            *negations++ |= (ushort)((literal.Code & 1) << lane);
            slot += Lanes.Count;
            codes |= literal.Code;
        }

        return (codes & 1) != 0;
    }
}
