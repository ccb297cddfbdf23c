using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Surveys;

/// <summary>
/// Packs constraints into bundles in which no variable occurs twice, so that a kernel may store a
/// column's records outright. Unused lanes point at a dummy variable after the real ones.
/// </summary>
internal sealed unsafe class BundleLayout
{
    /// <summary>How many columns ahead the kernels prefetch; that many dummy columns end the slots.</summary>
    public const int PrefetchColumns = 6;

    /// <summary>Older bundles are not filled any more, which keeps packing linear around hubs.</summary>
    private const int OpenBundles = 16;

    private const int EmptyLane = -1;

    private readonly PinnedBuffer<uint> slots = new();
    private readonly PinnedBuffer<ushort> negations = new();

    public BundleGroup[] Groups { get; private set; } = [];

    public int DummyVariable { get; private set; }

    public long Columns { get; private set; }

    public long SurveyVectors { get; private set; }

    public uint* SlotsAt(long column) => slots.Pointer + (column * Lanes.Count);

    /// <summary>One entry a column, with a bit set for each lane whose literal is negated.</summary>
    public ushort* NegationsAt(long column) => negations.Pointer + column;

    /// <summary>No constraint of the instance may be empty or repeat a variable.</summary>
    public void Pack(Instance instance, ref Rng rng, CancellationToken cancellation)
    {
        DummyVariable = instance.VariableCount;
        Columns = SurveyVectors = 0;
        var firstFreeBundle = new int[instance.VariableCount];
        var packed = new List<(BundleGroup Group, List<int> Lanes)>();
        foreach (
            ((ConstraintKind kind, int size), ChunkedList<int> constraints) in GroupByShape(instance, cancellation)
        )
        {
            int[] ordered = SweepOrder.Draw(instance, constraints.ToArray(), ref rng, cancellation);
            List<int> lanes = AssignLanes(instance, ordered, firstFreeBundle, cancellation);
            var group = new BundleGroup(
                kind,
                size,
                HasNegations: false,
                lanes.Count / Lanes.Count,
                Columns,
                SurveyVectors
            );
            packed.Add((group, lanes));
            Columns += group.Columns;
            SurveyVectors += group.Columns * group.SurveysPerColumn;
        }

        slots.Resize((Columns + PrefetchColumns) * Lanes.Count);
        negations.Resize(Columns);
        negations.Clear();
        new Span<uint>(SlotsAt(Columns), PrefetchColumns * Lanes.Count).Fill(Lanes.SlotOf(DummyVariable));
        Groups = [.. packed.Select(entry => Write(instance, entry.Group, entry.Lanes, cancellation))];
    }

    private static Dictionary<(ConstraintKind, int), ChunkedList<int>> GroupByShape(
        Instance instance,
        CancellationToken cancellation
    )
    {
        var groups = new Dictionary<(ConstraintKind, int), ChunkedList<int>>();
        (ConstraintKind, int) currentShape = default;
        ChunkedList<int>? current = null;
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            (ConstraintKind, int) shape = (instance.KindOf(constraint), instance[constraint].Length);
            if (current is null || shape != currentShape)
            {
                currentShape = shape;
                if (!groups.TryGetValue(shape, out current))
                {
                    current = new ChunkedList<int>();
                    groups.Add(shape, current);
                }
            }

            current.Add(constraint);
        }

        return groups;
    }

    /// <summary>
    /// Returns the constraint in each lane of each bundle, and leaves <paramref name="firstFreeBundle"/> zeroed again.
    /// </summary>
    private static List<int> AssignLanes(
        Instance instance,
        int[] constraints,
        int[] firstFreeBundle,
        CancellationToken cancellation
    )
    {
        var lanes = new List<int>(constraints.Length + (OpenBundles * Lanes.Count));
        var filled = new List<byte>();
        int firstOpen = 0;
        foreach (int constraint in constraints)
        {
            cancellation.Poll(constraint);
            int bundle = Math.Max(firstOpen, filled.Count - OpenBundles);
            foreach (Literal literal in instance[constraint])
            {
                bundle = Math.Max(bundle, firstFreeBundle[literal.Variable]);
            }

            while (bundle < filled.Count && filled[bundle] == Lanes.Count)
            {
                if (bundle == firstOpen)
                {
                    firstOpen++;
                }

                bundle++;
            }

            if (bundle == filled.Count)
            {
                filled.Add(0);
                CollectionsMarshal.SetCount(lanes, lanes.Count + Lanes.Count);
                CollectionsMarshal.AsSpan(lanes)[^Lanes.Count..].Fill(EmptyLane);
            }

            lanes[(bundle * Lanes.Count) + filled[bundle]] = constraint;
            filled[bundle]++;
            Mark(instance[constraint], firstFreeBundle, bundle + 1);
        }

        foreach (int constraint in constraints)
        {
            Mark(instance[constraint], firstFreeBundle, 0);
        }

        return lanes;
    }

    private static void Mark(ReadOnlySpan<Literal> literals, int[] marks, int mark)
    {
        foreach (Literal literal in literals)
        {
            marks[literal.Variable] = mark;
        }
    }

    private BundleGroup Write(Instance instance, BundleGroup group, List<int> lanes, CancellationToken cancellation)
    {
        int anyNegation = 0;
        for (int place = 0; place < lanes.Count; place++)
        {
            cancellation.Poll(place);
            int lane = place % Lanes.Count;
            long column = group.FirstColumn + ((long)(place / Lanes.Count) * group.Size);
            ReadOnlySpan<Literal> literals = lanes[place] == EmptyLane ? default : instance[lanes[place]];
            for (int position = 0; position < group.Size; position++, column++)
            {
                Literal literal = literals.IsEmpty ? Literal.Positive(DummyVariable) : literals[position];
                SlotsAt(column)[lane] = Lanes.SlotOf(literal.Variable);
                *NegationsAt(column) |= (ushort)((literal.Code & 1) << lane);
                anyNegation |= literal.Code & 1;
            }
        }

        return group with
        {
            HasNegations = anyNegation != 0,
        };
    }
}
