using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpColor.Surveys.Kernels;

/// <summary>
/// For each lane an NAE constraint's survey, 1 − η⁻ and 1 − η⁺, as whole numbers up to <see cref="One"/>. Both are
/// stored in 32 bits, which halves the memory that a sweep streams through. That makes a sweep a tenth slower in the
/// cache, and a tenth quicker outside it.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct SurveyPair(Vector<int> allowsTrue, Vector<int> allowsFalse)
{
    public const int One = ushort.MaxValue;

    /// <summary>Leaves a <see cref="Silence"/> of at least 1, however the two are rounded.</summary>
    public const float Strongest = 1 - (1.5f / One);

    /// <summary>Products are left this large by multiplying a pair in and dividing one out, at the least.</summary>
    public const float ScaleOfCavity = (float)One * One;

    public readonly Vector<float> AllowsTrue = Vector.ConvertToSingle(allowsTrue);
    public readonly Vector<float> AllowsFalse = Vector.ConvertToSingle(allowsFalse);

    /// <summary>1 − η⁺ − η⁻.</summary>
    public Vector<float> Silence
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => AllowsTrue + AllowsFalse - new Vector<float>(One);
    }

    /// <summary>One lane's pair, from 0 to 1.</summary>
    public static (double AllowsTrue, double AllowsFalse) Chances(uint packed) =>
        ((packed & One) * (1.0 / One), (packed >> 16) * (1.0 / One));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Pack(Vector<int> allowsTrue, Vector<int> allowsFalse) =>
        (allowsTrue | (allowsFalse << 16)).As<int, float>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SurveyPair Unpack(Vector<float> packed) =>
        new(packed.As<float, int>() & new Vector<int>(One), packed.As<float, int>() >>> 16);
}
