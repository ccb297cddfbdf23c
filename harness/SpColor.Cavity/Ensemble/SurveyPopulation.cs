using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SpColor.Basics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Ensemble;

/// <summary>Population dynamics for the 1RSB equations at μ → ∞.</summary>
internal sealed class SurveyPopulation(int k, int size, ulong seed) : Population(new FrozenPopulation(k, size))
{
    /// <summary>
    /// Beyond this mean degree a vertex's sum over its edges is drawn as a Gaussian, so that any k is quick.
    /// </summary>
    private const double GaussianDegree = 400;

    private readonly double[] warnings = new double[size];
    private Rng rng = new(seed);

    public double MeanEta => 1 - Fields.MeanWarning;

    public bool IsTrivial => Fields.IsTrivial;

    /// <summary>Draws a fresh sample of ρ(η).</summary>
    public IEnumerable<double> DrawEtas()
    {
        Fields.DrawWarnings(warnings, ref rng);
        return warnings.Select(warning => 1 - warning);
    }

    // With ρ = Π 2η/(1 + η), the paper's A is (2 − ρ) Π (1 + η)/2, and the new w is (1 − ρ)/(2 − ρ).
    protected override void Renew(double alpha)
    {
        Fields.DrawWarnings(warnings, ref rng);
        foreach (ref double warning in warnings.AsSpan())
        {
            warning = SpecialFunctions.Log1p(-warning / (2 - warning));
        }

        double degree = k * alpha;
        PoissonSampler? degrees = degree < GaussianDegree ? new PoissonSampler(degree) : null;
        double mean = degree * warnings.Average(),
            deviation = Math.Sqrt(degree * warnings.Average(term => term * term));
        double logSum = 0;
        foreach (ref double member in Fields.Members.AsSpan())
        {
            double logRho = degrees is null
                ? Normal.InvCDF(mean, deviation, rng.NextDouble())
                : SumOfTerms(degrees.Next(ref rng));
            double rho = Math.Exp(Math.Min(0, logRho));
            member = (1 - rho) / (2 - rho);
            logSum += Math.Log(2 - rho);
        }

        ComplexitySlope = Fields.MeanLog(2, k);
        Complexity = (logSum / size) + (degree * Fields.MeanLog(1, k - 1)) - ((k - 1) * alpha * ComplexitySlope);
    }

    private double SumOfTerms(int count)
    {
        double sum = 0;
        for (; count > 0; count--)
        {
            sum += warnings[rng.Below(size)];
        }

        return sum;
    }
}
