using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SpColor.Basics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Ensemble;

/// <summary>Population dynamics for the 1RSB equations at μ → ∞.</summary>
internal sealed class SurveyPopulation(int k, int size, ulong seed) : IPopulation
{
    /// <summary>
    /// Beyond this mean degree a vertex's sum over its edges is drawn as a Gaussian, so that any k is quick.
    /// </summary>
    private const double GaussianDegree = 400;

    private readonly FrozenPopulation fields = new(k, size);
    private readonly double[] warnings = new double[size];
    private Rng rng = new(seed);

    public double Complexity { get; private set; }

    public double ComplexitySlope { get; private set; }

    public double MeanEta => 1 - fields.MeanWarning;

    public bool IsTrivial => fields.IsTrivial;

    /// <summary>Draws a fresh sample of ρ(η).</summary>
    public IEnumerable<double> DrawEtas()
    {
        fields.DrawWarnings(warnings, ref rng);
        return warnings.Select(warning => 1 - warning);
    }

    public void Advance(double alpha)
    {
        fields.Measure();
        Renew(alpha);
    }

    public double AdvanceAtLoad(double load)
    {
        fields.Measure();
        double alpha = fields.AlphaAtLoad(load);
        Renew(alpha);
        return alpha;
    }

    // With ρ = Π 2η/(1 + η), the paper's A is (2 − ρ) Π (1 + η)/2, and the new w is (1 − ρ)/(2 − ρ).
    private void Renew(double alpha)
    {
        fields.DrawWarnings(warnings, ref rng);
        foreach (ref double warning in warnings.AsSpan())
        {
            warning = SpecialFunctions.Log1p(-warning / (2 - warning));
        }

        double degree = k * alpha;
        PoissonSampler? degrees = degree < GaussianDegree ? new PoissonSampler(degree) : null;
        double mean = degree * warnings.Average(),
            deviation = Math.Sqrt(degree * warnings.Average(term => term * term));
        double logSum = 0;
        foreach (ref double member in fields.Members.AsSpan())
        {
            double logRho = degrees is null
                ? Normal.InvCDF(mean, deviation, rng.NextDouble())
                : SumOfTerms(degrees.Next(ref rng));
            double rho = Math.Exp(Math.Min(0, logRho));
            member = (1 - rho) / (2 - rho);
            logSum += Math.Log(2 - rho);
        }

        ComplexitySlope = fields.MeanLog(2, k);
        Complexity = (logSum / size) + (degree * fields.MeanLog(1, k - 1)) - ((k - 1) * alpha * ComplexitySlope);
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
