using System.Numerics;
using SpColor.Basics;
using SpColor.Surveys.Kernels;

namespace SpColor.Surveys.Layout;

/// <summary>
/// The literals of all bundles, column after column. No variable occurs twice in a bundle, so a kernel may store a
/// column's records outright. Unused lanes point at a dummy variable after the real ones.
/// </summary>
internal sealed unsafe class BundleLayout
{
    /// <summary>How many columns ahead the kernels prefetch; that many dummy columns end the slots.</summary>
    public const int PrefetchColumns = 20;

    private readonly PinnedBuffer<uint> slots = new();
    private readonly PinnedBuffer<ushort> negations = new();

    public int DummyVariable { get; private set; }

    public long Columns { get; private set; }

    public uint* SlotsAt(long column) => slots.At(column * Lanes.Count, Lanes.Count);

    /// <summary>One entry a column, with a bit set for each lane whose literal is negated.</summary>
    public ushort* NegationsAt(long column) => negations.At(column, 1);

    /// <summary>Removes all columns, and makes room for those that the instance is likely to need.</summary>
    public void Reset(Instance instance)
    {
        const double RoomForEmptyLanes = 1.1;
        DummyVariable = instance.VariableCount;
        Columns = 0;
        negations.Resize((long)(RoomForEmptyLanes * instance.LiteralCount / Lanes.Count) + PrefetchColumns);
        slots.Resize(negations.Length * Lanes.Count);
        Empty(0, PrefetchColumns);
    }

    /// <summary>Adds a bundle whose lanes are all unused.</summary>
    public void AddBundle(int size)
    {
        long end = Columns + PrefetchColumns;
        if (end + size > negations.Length)
        {
            negations.Grow(2 * (end + size));
            slots.Grow(negations.Length * Lanes.Count);
        }

        Empty(end, size);
        Columns += size;
    }

    private void Empty(long firstColumn, int count)
    {
        var dummies = new Vector<uint>(Lanes.SlotOf(DummyVariable));
        for (long column = firstColumn; column < firstColumn + count; column++)
        {
            *(Vector<uint>*)SlotsAt(column) = dummies;
            *NegationsAt(column) = 0;
        }
    }
}
