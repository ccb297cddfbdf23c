using System.Runtime.CompilerServices;

namespace SpColor.Basics;

/// <summary>SplitMix64. Generated instances depend on this exact stream, so it must never change.</summary>
internal struct Rng(ulong seed)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    // Mixed first, so that no two nearby seeds give shifted copies of one stream.
    private ulong state = Mix(seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>The seed of an independent stream, named by <paramref name="label"/>.</summary>
    public static ulong Derive(ulong seed, long label) => Mix(Mix(seed + Increment) ^ (ulong)label);

    /// <summary>Scales 32 random bits to 0..bound-1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Scale(uint bits, int bound) => (int)(((ulong)bits * (uint)bound) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next() => Mix(state += Increment);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int bound) => (int)Math.BigMul(Next(), (ulong)bound, out _);

    public bool NextBool() => (long)Next() < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float NextFloat() => (int)(Next() >> 40) * (1f / (1 << 24));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = Below(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    public void Fill(Span<bool> values)
    {
        foreach (ref bool value in values)
        {
            value = NextBool();
        }
    }
}
