using SpColor.Basics;
using SpColor.Problems;
using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>
/// Belief propagation without fields, which drifts to a planted solution at densities where surveys get lost. It is
/// called for where the complexity leaves no hope of any other.
/// </summary>
/// <remarks>
/// Each step through hyperedges of size k multiplies the planted pattern by λ = (k − 1) · degree / (2^(k−1) − 1)², and
/// noise by √λ. Messages softened by 1/√λ keep the noise from growing, so that the pattern stands out.
/// </remarks>
internal static class PlantedSearch
{
    /// <summary>The messages return to full strength over this last share of the sweeps.</summary>
    private const double HardeningShare = 0.2;

    /// <summary>Breaks the color symmetry without favoring anything.</summary>
    private const float Kick = 1e-3f;

    public static void Start(SurveyGraph graph, ref Rng rng)
    {
        graph.Calming = Calming.Usual;
        graph.Randomize(ref rng, asBeliefs: true);
        graph.Kick(Kick, ref rng);
    }

    /// <param name="shape">The instance's.</param>
    /// <param name="progress">From 0 at the first sweep to 1 at the last.</param>
    public static float FirmnessAt(Shape shape, double progress)
    {
        double size = Math.Max(2, shape.Size);
        double growth = shape.EdgeShare * (size - 1) * shape.Degree / Math.Pow(Math.Pow(2, size - 1) - 1, 2);
        double softest = 1 / Math.Sqrt(Math.Max(1, growth));
        double hardening = Math.Max(0, 1 - ((1 - progress) / HardeningShare));
        return (float)double.Lerp(softest, 1, hardening);
    }
}
