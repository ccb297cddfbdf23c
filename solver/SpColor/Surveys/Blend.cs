using System.Numerics;

namespace SpColor.Surveys;

/// <summary>
/// The weights of a damped update, spread over the lanes. The kernels read them from memory, having no registers to
/// spare.
/// </summary>
internal readonly struct Blend(float damping, float firmness)
{
    public readonly Vector<float> Old = new(damping);
    public readonly Vector<float> Fresh = new(1 - damping);

    /// <summary>Negative, since a stored survey is the chance that it does not force.</summary>
    public readonly Vector<float> Forcing = new((damping - 1) * firmness * SweepKernel.StrongestSurvey);
}
