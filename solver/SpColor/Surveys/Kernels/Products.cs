using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpColor.Surveys.Kernels;

/// <summary>
/// For one literal a lane, the products over incoming surveys A = Π(1 − η⁻), B = Π(1 − η⁺) and
/// C = Π(1 − η⁺ − η⁻). Only their ratios matter, so they are kept scaled near 1 and hubs cannot underflow.
/// </summary>
internal readonly struct Products(Vector<float> a, Vector<float> b, Vector<float> c)
{
    /// <summary>
    /// The floor of a product. It is as good as zero, yet three more factors of 10⁻⁵ do not make it denormal.
    /// </summary>
    private const float Smallest = 1e-22f;

    public readonly Vector<float> A = a;
    public readonly Vector<float> B = b;
    public readonly Vector<float> C = c;

    /// <summary>W⁺, once normalized.</summary>
    public Vector<float> ForcedTrue => Vector<float>.One - B;

    /// <summary>W⁻, once normalized.</summary>
    public Vector<float> ForcedFalse => Vector<float>.One - A;

    /// <summary>Scaled so that Z = A + B − C is 1, with the order C ≤ A, B restored if rounding broke it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Products Normalized(float scaleNow = 1)
    {
        Vector<float> least = Vector.MaxNative(C, new Vector<float>(Smallest * scaleNow));
        Vector<float> a = Vector.MaxNative(A, least);
        Vector<float> b = Vector.MaxNative(B, least);

        // C has no floor. A hub's C would be lifted to it, and then grow past A and B as the surveys weaken.
        // Instead it drops to 0 until the next rebuild.
        Vector<float> c = least - new Vector<float>(Smallest * scaleNow);
        Vector<float> scale = Vector<float>.One / (a + b - c);
        return new Products(a * scale, b * scale, c * scale);
    }

    /// <summary>The same products as seen by the negated literal, in the lanes of the mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Products Negated(Vector<int> mask)
    {
        Vector<float> difference = (A ^ B) & mask.As<int, float>();
        return new Products(A ^ difference, B ^ difference, C);
    }

    /// <summary>Multiplies in a survey, up to scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Products With(SurveyPair survey) => new(A * survey.AllowsTrue, B * survey.AllowsFalse, C * survey.Silence);

    /// <summary>Divides out a survey, up to scale: each product is multiplied by the other two divisors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Products Without(SurveyPair survey)
    {
        Vector<float> silence = survey.Silence;
        return new Products(
            A * (survey.AllowsFalse * silence),
            B * (survey.AllowsTrue * silence),
            C * (survey.AllowsTrue * survey.AllowsFalse)
        );
    }

    /// <summary>Multiplies in a survey with η⁻ = 0, as a clause sends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Products With(Vector<float> allowsFalse) => new(A, B * allowsFalse, C * allowsFalse);

    /// <summary>Divides out a survey with η⁻ = 0, up to scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Products Without(Vector<float> allowsFalse) => new(A * allowsFalse, B, C);
}
