using MathNet.Numerics;
using SpColor.Basics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Ensemble;

/// <summary>
/// Three or more colors. A member is the chance w that a vertex is frozen to one given color, and an edge forbids each
/// color with the chance η = Πw. Any l colors are then all allowed with the chance P_l = Π(1 − lη).
/// </summary>
internal sealed class ColorPopulation(int k, int colors, int size, ulong seed)
    : Population(new FrozenPopulation(k, size, start: 1.0 / colors, seriesTerms: 30))
{
    /// <summary>The alternating sums lose about a bit for each color.</summary>
    public const int MostColors = 20;

    private readonly double[] warnings = new double[size];
    private Rng rng = new(seed);

    public static ThresholdSearch Search(int k, int colors, Lab lab)
    {
        double bound = -Math.Log(colors) / SpecialFunctions.Log1p(-Math.Pow(colors, 1 - k));
        int size = ThresholdSearch.PopulationFor(k * bound, lab);
        return new ThresholdSearch(seed => new ColorPopulation(k, colors, size, seed), lab)
        {
            FirstGuess = bound,
            Loads = (0.6 + Math.Log(colors - 1), 1.5 + Math.Log(k)),
        };
    }

    // Z is sampled over P₁, whose mean logarithm is known exactly. That takes most of the noise out of Σ.
    protected override void Renew(double alpha)
    {
        Fields.DrawWarnings(warnings, ref rng, factor: 1);
        var degrees = new PoissonSampler(k * alpha);
        Span<double> allowed = stackalloc double[colors + 1];
        double logSum = 0;
        foreach (ref double member in Fields.Members.AsSpan())
        {
            allowed.Fill(1);
            for (int edge = degrees.Next(ref rng); edge > 0; edge--)
            {
                double warning = warnings[rng.Below(size)];
                for (int count = 1; count <= colors; count++)
                {
                    allowed[count] *= 1 - (count * warning);
                }
            }

            (double total, double alone) = (0, 0);
            double signedSets = -1;
            for (int count = 1; count <= colors; count++)
            {
                signedSets *= -(colors - count + 1.0) / count;
                total += signedSets * allowed[count];
                alone += signedSets * allowed[count] * count / colors;
            }

            member = Math.Clamp(alone / total, 0, 1.0 / colors);
            logSum += Math.Log(total / allowed[1]);
        }

        ComplexitySlope = Fields.MeanLog(colors, k);
        Complexity = (logSum / size) + (k * alpha * Fields.MeanLog(1, k - 1)) - ((k - 1) * alpha * ComplexitySlope);
    }
}
