using MathNet.Numerics;
using SpColor.Basics;

namespace SpColor.Cavity.Ensemble;

/// <summary>
/// A population of cavity fields. By the color symmetry each is one number w ≤ ½, the chance that the
/// vertex is frozen to one given color. A hyperedge then warns with chance 1 − η = 2Πw.
/// </summary>
/// <param name="k">The size of the constraints.</param>
/// <param name="size">The number of members.</param>
/// <param name="start">Their value when fully frozen.</param>
/// <param name="seriesTerms">For two colors, the series below fall at least as fast as 4⁻ⁿ.</param>
internal sealed class FrozenPopulation(int k, int size, double start = 0.5, int seriesTerms = 14)
{
    private const double Negligible = 1e-20;

    private readonly double[] moments = new double[seriesTerms + 1];

    /// <summary>
    /// Starts fully frozen, from where the iteration falls to the nontrivial solution if there is one.
    /// </summary>
    public double[] Members { get; } = Generate.Repeat(size, start);

    /// <summary>The mean of 1 − η, as of the last <see cref="Measure"/>.</summary>
    public double MeanWarning => 2 * Math.Pow(moments[1], k - 1);

    /// <summary>Whether the surveys have vanished, as of the last <see cref="Measure"/>.</summary>
    public bool IsTrivial => moments[1] < 0.01;

    /// <summary>
    /// Fills the array with products of k − 1 members and the factor. With 2, they are the 1 − η of random hyperedges.
    /// </summary>
    public void DrawWarnings(double[] warnings, ref Rng rng, double factor = 2)
    {
        foreach (ref double warning in warnings.AsSpan())
        {
            warning = factor;
            for (int other = 1; other < k; other++)
            {
                warning *= Members[rng.Below(Members.Length)];
            }
        }
    }

    public void Measure()
    {
        Array.Clear(moments);
        foreach (double member in Members)
        {
            double power = 1.0 / Members.Length;
            for (int order = 1; order <= seriesTerms && power > Negligible; order++)
            {
                power *= member;
                moments[order] += power;
            }
        }
    }

    /// <summary>
    /// The mean of log(1 − c·Πw) over products of independent members: a series in the moments, with no sampling noise.
    /// </summary>
    public double MeanLog(double c, int factors) =>
        -Series(order => Math.Pow(c, order) * Math.Pow(moments[order], factors) / order);

    /// <summary>
    /// The α at which a vertex has this mean load, which is log(P₁/P₂) for the chances that one and that two given
    /// colors are allowed.
    /// </summary>
    public double AlphaAtLoad(double load) => load / (k * (MeanLog(1, k - 1) - MeanLog(2, k - 1)));

    /// <summary>The derivative of <see cref="MeanLog"/> in c.</summary>
    public double MeanLogSlope(double c, int factors) =>
        -Series(order => Math.Pow(c, order - 1) * Math.Pow(moments[order], factors));

    private double Series(Func<int, double> term) => Enumerable.Range(1, seriesTerms).Sum(term);
}
