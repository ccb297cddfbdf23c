using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpColor.Coloring.Surveys;

/// <summary>A vector for each of four colors.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Quartet(Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d)
{
    public readonly Vector<float> A = a;
    public readonly Vector<float> B = b;
    public readonly Vector<float> C = c;
    public readonly Vector<float> D = d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quartet operator *(Quartet x, Vector<float> factor) =>
        new(x.A * factor, x.B * factor, x.C * factor, x.D * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quartet operator *(Quartet x, Quartet y) => new(x.A * y.A, x.B * y.B, x.C * y.C, x.D * y.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quartet operator +(Quartet x, Quartet y) => new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);
}
