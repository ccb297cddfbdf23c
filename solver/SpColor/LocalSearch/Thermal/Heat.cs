using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.LocalSearch.Thermal;

/// <summary>Metropolis's rule for costs of any size: a change is made if it costs less than an exponential draw.</summary>
internal sealed class Heat(ulong seed)
{
    private const int TableBits = 12;

    /// <summary>The rarest draw, over the temperature.</summary>
    private const double Most = 9;

    /// <summary>If every free change were made, a pass in fixed order would just shift patterns along.</summary>
    private const double Reluctance = 0.1;

    private static readonly float[] Draws =
    [
        .. Enumerable
            .Range(0, 1 << TableBits)
            .Select(place => (float)(-Math.Log((place + 0.5) / (1 << TableBits)) - Reluctance)),
    ];

    private Rng rng = new(seed);

    public ref Rng Rng => ref rng;

    /// <summary>Above 0.</summary>
    public double Temperature { get; set; } = 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(double cost) =>
        cost < Most * Temperature && (cost < 0 || cost < Temperature * Draws[rng.Next() >> (64 - TableBits)]);
}
