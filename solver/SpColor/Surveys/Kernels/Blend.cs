using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpColor.Surveys.Kernels;

/// <summary>
/// The weights of a damped update, spread over the lanes. The kernels read them from memory, having no registers to
/// spare.
/// </summary>
internal readonly struct Blend(float old, float fresh, float forcing)
{
    private readonly Vector<float> old = new(old);
    private readonly Vector<float> fresh = new(fresh);
    private readonly Vector<float> forcing = new(forcing);

    public static Blend ForClauses(float damping, float firmness) =>
        new(damping, 1 - damping, (damping - 1) * firmness * SweepKernel.StrongestSurvey);

    /// <summary>It adds a half, so that cutting off the fraction rounds to the nearest.</summary>
    public static Blend ForPairs(float damping, float firmness)
    {
        float whole = (1 - damping) * SurveyPair.One;
        return new Blend(damping, whole + 0.5f, -whole * firmness * SurveyPair.Strongest);
    }

    /// <summary>
    /// The new chance that a survey does not force, from the stored one and the chance that it should.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Of(Vector<float> stored, Vector<float> chanceToForce) =>
        Vector.MultiplyAddEstimate(chanceToForce, forcing, Vector.MultiplyAddEstimate(stored, old, fresh));
}
