using MathNet.Numerics.Distributions;
using SpColor.Basics;

namespace SpColor.Cavity.Numerics;

/// <summary>
/// Poisson degrees from a table. The library's sampler draws once for each unit of the mean, which would double the
/// cost of a generation.
/// </summary>
internal sealed class PoissonSampler
{
    private readonly double[] cumulative;

    // For each of equally likely ranges of a uniform number, the least degree that it can give.
    private readonly int[] guide = new int[1024];

    public PoissonSampler(double mean)
    {
        cumulative = new double[(int)(mean + (10 * Math.Sqrt(mean)) + 20)];
        double sum = 0;
        for (int degree = 0; degree < cumulative.Length; degree++)
        {
            sum += Poisson.PMF(mean, degree);
            cumulative[degree] = sum;
        }

        cumulative[^1] = double.PositiveInfinity;
        for (int range = 0, degree = 0; range < guide.Length; range++)
        {
            degree = Search(degree, (double)range / guide.Length);
            guide[range] = degree;
        }
    }

    public int Largest => cumulative.Length - 1;

    public int Next(ref Rng rng)
    {
        double uniform = rng.NextDouble();
        return Search(guide[(int)(uniform * guide.Length)], uniform);
    }

    private int Search(int degree, double uniform)
    {
        while (cumulative[degree] <= uniform)
        {
            degree++;
        }

        return degree;
    }
}
