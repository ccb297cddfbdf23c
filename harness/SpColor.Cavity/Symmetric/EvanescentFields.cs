using SpColor.Basics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Symmetric;

/// <summary>
/// The fields of order T in the paramagnetic phase, which give the ground states their magnetizations.
/// </summary>
internal sealed class EvanescentFields(int k)
{
    /// <summary>α_s: where a step multiplies a small variance by kα(k − 1)(∂u/∂h)² = 1.</summary>
    public double Instability
    {
        get
        {
            // The message is exactly linear in one magnetization while the others are 0.
            const double Probe = 0.5;
            double slope = Message(1 + Probe, 1 - Probe) / Probe;
            return 1 / (k * (k - 1) * slope * slope);
        }
    }

    /// <summary>The mean squared magnetization that a population reaches from a narrow start: 0 below α_s.</summary>
    public double Iterate(double alpha, int size, int generations, ulong seed)
    {
        const double StartingWidth = 0.1;
        var rng = new Rng(seed);
        var degrees = new PoissonSampler(k * alpha);
        var magnetizations = new double[size];
        var fields = new double[size];
        Array.Fill(magnetizations, StartingWidth);
        for (int generation = 0; generation < generations; generation++)
        {
            foreach (ref double field in fields.AsSpan())
            {
                double allUp = 1,
                    allDown = 1;
                for (int other = 1; other < k; other++)
                {
                    // A random sign keeps the population symmetric; its mean would otherwise oscillate.
                    double magnetization = magnetizations[rng.Below(size)] * (rng.NextBool() ? 1 : -1);
                    (allUp, allDown) = (allUp * (1 + magnetization), allDown * (1 - magnetization));
                }

                field = Math.Atanh(Message(allUp, allDown));
            }

            foreach (ref double magnetization in magnetizations.AsSpan())
            {
                double sum = 0;
                for (int degree = degrees.Next(ref rng); degree > 0; degree--)
                {
                    sum += fields[rng.Below(size)];
                }

                magnetization = Math.Tanh(sum);
            }
        }

        return magnetizations.Average(magnetization => magnetization * magnetization);
    }

    /// <summary>tanh u′, from Π(1 + m) and Π(1 − m) over the other k − 1 vertices.</summary>
    private double Message(double allUp, double allDown) => (allDown - allUp) / (Math.ScaleB(1, k) - allDown - allUp);
}
