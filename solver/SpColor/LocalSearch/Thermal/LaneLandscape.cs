using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.LocalSearch.Thermal;

internal static class LaneLandscape
{
    /// <summary>Weights may be scaled down to fit a lane as long as a light one keeps this many units.</summary>
    private const int UnitsOfLightWeight = 16;

    /// <summary>Uses lanes of 16 bits if the weights fit them, or else of 32. If those are too narrow too, there is one exact copy.</summary>
    public static ILandscape<bool> Of(Instance instance, SearchThread thread)
    {
        var couplings = new Couplings(instance, thread.Cancellation);
        double light = WeightScale.Of(instance).Light;
        bool IsFineEnough(double scale) => scale == 1 || scale * light >= UnitsOfLightWeight;
        if (IsFineEnough(LaneLandscape<short>.ScaleFor(couplings)))
        {
            return new LaneLandscape<short>(couplings, ref thread.Rng);
        }

        if (IsFineEnough(LaneLandscape<int>.ScaleFor(couplings)))
        {
            return new LaneLandscape<int>(couplings, ref thread.Rng);
        }

        return ClauseLandscape.AtRandom(instance, Occurrences.Of(instance, thread.Cancellation), ref thread.Rng);
    }
}

/// <summary>
/// Anneals a copy in each lane of a vector. A value is a mask, so that a coupling takes one AND and one sum for all copies.
/// Large weights are rounded to fit a lane, which only bends the odds of a flip: the costs are exact.
/// </summary>
internal sealed unsafe class LaneLandscape<T> : ILandscape<bool>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int MostCopies = 16;

    /// <summary>The thresholds are scaled anew when the temperature has moved by this share.</summary>
    private const double TemperatureStep = 0.02;

    private const int WorkPerEntryBuilt = 50;
    private const double WorkPerVariable = 2;
    private const double WorkPerLink = 0.5;

    private readonly Couplings couplings;
    private readonly double scale;
    private readonly long workPerPass;
    private readonly Vector<T> bitOfLane;
    private readonly PinnedBuffer<Vector<T>> masks;
    private readonly PinnedBuffer<T> thresholds = new(Heat.DrawCount + Vector<T>.Count);

    // For each variable in the order of a pass, a head and then its links.
    private readonly PinnedBuffer<Entry> entries;

    // The same values as the masks, with a bit for each copy. Either may be behind the other.
    private readonly ushort[] bits;
    private readonly bool[] values;
    private readonly long[] costs = new long[MostCopies];
    private (bool Masks, bool Bits, bool Costs) isCurrent = (false, true, false);
    private double temperature = -1;

    /// <summary>Starts with random values.</summary>
    public LaneLandscape(Couplings couplings, ref Rng rng)
    {
        this.couplings = couplings;
        scale = ScaleFor(couplings);
        masks = PinnedBuffer<Vector<T>>.Undefined(couplings.Variables);
        entries = PinnedBuffer<Entry>.Undefined((2L * couplings.Variables) + couplings.Links);
        values = new bool[couplings.Variables];
        bits = new ushort[couplings.Variables];
        foreach (ref ushort copies in bits.AsSpan())
        {
            copies = (ushort)rng.Next();
        }

        bitOfLane = new Vector<T>([
            .. Enumerable.Range(0, Vector<T>.Count).Select(lane => lane < Copies ? T.One << lane : T.Zero),
        ]);
        double cacheMisses = Work.Slowdown(couplings.Variables, fitsCache: 15_000, most: 8);
        workPerPass = 50 + (long)((WorkPerVariable * values.Length) + (cacheMisses * WorkPerLink * couplings.Links));
        LayOut(ref rng);
        double missesInBuilding = Work.Slowdown(couplings.Variables, fitsCache: 250_000, most: 2);
        Spent = (long)(missesInBuilding * WorkPerEntryBuilt * entries.Length);
    }

    public int Copies => Math.Min(MostCopies, Vector<T>.Count);

    public long Spent { get; private set; }

    public double TypicalChange => couplings.TypicalChange;

    /// <summary>The variables, as a pass takes them.</summary>
    public int[] Order { get; private set; } = [];

    /// <summary>Half of the range is room for what rounding adds.</summary>
    public static double ScaleFor(Couplings couplings) =>
        Math.Min(1, double.CreateChecked(T.MaxValue) / 2 / couplings.LargestChange);

    public long? CostOf(int copy)
    {
        if (!isCurrent.Costs)
        {
            couplings.Evaluate(Bits(), costs);
            Spent += 2000 + (3L * (couplings.Variables + couplings.Links));
            isCurrent.Costs = true;
        }

        return costs[copy];
    }

    public ReadOnlySpan<bool> ValuesOf(int copy)
    {
        Span<ushort> all = Bits();
        for (int variable = 0; variable < all.Length; variable++)
        {
            values[variable] = Unsafe.BitCast<byte, bool>((byte)((all[variable] >> copy) & 1));
        }

        Spent += all.Length / 2;
        return values;
    }

    public void Load(int copy, ReadOnlySpan<bool> values)
    {
        Span<ushort> all = Bits();
        ReadOnlySpan<byte> given = MemoryMarshal.AsBytes(values);
        for (int variable = 0; variable < all.Length; variable++)
        {
            all[variable] = (ushort)((all[variable] & ~(1 << copy)) | (given[variable] << copy));
        }

        isCurrent = (false, true, false);
        Spent += all.Length / 2;
    }

    public int Pass(Heat heat)
    {
        for (int variable = 0; !isCurrent.Masks && variable < bits.Length; variable++)
        {
            masks[variable] = Vector.Equals(new Vector<T>(T.CreateTruncating(bits[variable])) & bitOfLane, bitOfLane);
        }

        if (Math.Abs(heat.Temperature - temperature) > TemperatureStep * temperature)
        {
            SetThresholds(heat.Temperature);
        }

        isCurrent = (true, false, false);
        Spent += workPerPass;
        return Sweep(heat.Rng.Next());
    }

    /// <summary>A step of Knuth's linear congruential generator, whose high bits say where to read the thresholds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int NextDraw(ref ulong state) =>
        (int)((state = (6364136223846793005 * state) + 1442695040888963407) >> (64 - Heat.DrawBits));

    /// <summary>As 32 bits that fill every lane when they are broadcast.</summary>
    private static int Pattern(double value)
    {
        int rounded = (int)(long)Math.Round(value);
        return sizeof(T) == sizeof(int) ? rounded : (ushort)rounded * 0x10001;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Broadcast(Entry* entry) => new Vector<int>(entry->Value).As<int, T>();

    private int Sweep(ulong state)
    {
        Vector<T>* all = masks.Pointer;
        T* draws = thresholds.Pointer;
        int changed = 0;
        for (Entry* entry = entries.Pointer, last = entry + entries.Length; entry < last; )
        {
            Vector<T>* own = all + (uint)entry->Variable;
            Vector<T> field = Broadcast(entry);
            Entry* end = entry + 2 + (uint)entry[1].Value;
            for (entry += 2; entry + 1 < end; entry += 2)
            {
                field +=
                    (Broadcast(entry) & all[(uint)entry->Variable])
                    + (Broadcast(entry + 1) & all[(uint)entry[1].Variable]);
            }

            if (entry < end)
            {
                field += Broadcast(entry) & all[(uint)entry->Variable];
                entry++;
            }

            // Where the variable is true, its mask negates the field.
            Vector<T> cost = (field ^ *own) - *own;
            Vector<T> flips = Vector.LessThan(cost, Vector.Load(draws + NextDraw(ref state)));
            *own ^= flips;
            changed += flips == Vector<T>.Zero ? 0 : 1;
        }

        return changed;
    }

    /// <summary>
    /// Within each stretch of variables, a pass goes by degree, which makes the loops predictable, and then at random,
    /// so that a variable seldom waits for the one before.
    /// </summary>
    private void LayOut(ref Rng rng)
    {
        const int Stretch = 4096;
        Order = [.. Enumerable.Range(0, values.Length)];
        var keys = new long[values.Length];
        foreach (int variable in Order)
        {
            keys[variable] = ((long)couplings[variable].Length << 32) | (uint)rng.Next();
        }

        for (int first = 0; first < keys.Length; first += Stretch)
        {
            Array.Sort(keys, Order, first, Math.Min(Stretch, keys.Length - first));
        }

        long at = 0;
        foreach (int variable in Order)
        {
            long head = at;
            at += 2;

            // The field makes up for the rounding at the neighbors' mean, so that a symmetry of the colors stays exact.
            double field = scale * couplings.FieldOf(variable);
            foreach (Couplings.Link link in couplings[variable])
            {
                double coupling = scale == 1 ? link.Size : 2 * Math.Round(scale * link.Size / 2);
                entries[at++] = new Entry(link.Neighbor, Pattern(coupling));
                field += ((scale * link.Size) - coupling) / 2;
            }

            entries[head] = new Entry(variable, Pattern(field));
            entries[head + 1] = new Entry(variable, couplings[variable].Length);
        }
    }

    private void SetThresholds(double newTemperature)
    {
        temperature = newTemperature;
        var factor = new Vector<float>((float)(scale * temperature));
        var most = new Vector<float>(float.CreateChecked(T.MaxValue) * 0.99f);
        Vector<int> ThresholdsAt(int place)
        {
            Vector<float> draws = new Vector<float>(Heat.Draws[(place % Heat.DrawCount)..]) * factor;
            return Vector.ConvertToInt32Native(Vector.ClampNative(Vector.Ceiling(draws), Vector<float>.Zero, most));
        }

        for (int place = 0; place < thresholds.Length; place += Vector<T>.Count)
        {
            Vector<T> scaled =
                sizeof(T) == sizeof(int)
                    ? ThresholdsAt(place).As<int, T>()
                    : Vector.Narrow(ThresholdsAt(place), ThresholdsAt(place + Vector<int>.Count)).As<short, T>();
            scaled.Store(thresholds.At(place, Vector<T>.Count));
        }

        Spent += thresholds.Length / 4;
    }

    private Span<ushort> Bits()
    {
        for (int variable = 0; !isCurrent.Bits && variable < bits.Length; variable++)
        {
            bits[variable] = ushort.CreateTruncating(Vector.Sum(masks[variable] & bitOfLane));
        }

        Spent += isCurrent.Bits ? 0 : 2 * bits.Length;
        isCurrent.Bits = true;
        return bits;
    }

    private readonly record struct Entry(int Variable, int Value);
}
