using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.LocalSearch.Thermal;

/// <summary>Metropolis's rule for costs of any size: a change is made if it costs less than an exponential draw.</summary>
internal sealed class Heat(ulong seed)
{
    public const int DrawBits = 12;
    public const int DrawCount = 1 << DrawBits;

    /// <summary>The rarest draw, over the temperature.</summary>
    private const double Most = 9;

    /// <summary>If every free change were made, a pass in fixed order would just shift patterns along.</summary>
    private const double Reluctance = 0.1;

    private static readonly float[] Table = ShuffledQuantiles();

    private Rng rng = new(seed);

    /// <summary>For a temperature of 1, in random order.</summary>
    public static ReadOnlySpan<float> Draws => Table;

    public ref Rng Rng => ref rng;

    /// <summary>At 0, just the changes that gain are made.</summary>
    public double Temperature { get; set; } = 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(double cost) =>
        cost < Most * Temperature && (cost < 0 || cost < Temperature * Table[rng.Next() >> (64 - DrawBits)]);

    private static float[] ShuffledQuantiles()
    {
        float[] draws =
        [
            .. Enumerable
                .Range(0, DrawCount)
                .Select(place => (float)(-Math.Log((place + 0.5) / DrawCount) - Reluctance)),
        ];
        new Rng(1).Shuffle<float>(draws);
        return draws;
    }
}
