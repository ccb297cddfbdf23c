using MathNet.Numerics;
using SpColor.Basics;
using SpColor.Cavity.Numerics;
using SpColor.Problems;

namespace SpColor.Cavity.Samples;

/// <summary>The exact ground states of some random hypergraphs of one size and density. The energy is extensive, with 2 for a monochrome edge.</summary>
internal readonly record struct FiniteSizePoint(int Vertices, double Alpha, Estimate Energy, Estimate Colorable);

/// <summary>Exact ground states of small random hypergraphs, and where their curves cross.</summary>
internal sealed class FiniteSize
{
    /// <summary>The curves are fitted within this distance of the densities at which they were seen to change order.</summary>
    private const double FitWindow = 0.45;

    // For each size and density, each replica's mean energy and colorable share.
    private readonly (int Vertices, decimal Alpha)[] cells;
    private readonly (double Energy, double Colorable)[][] replicas;

    public FiniteSize(EnsembleKind ensemble, IReadOnlyList<int> sizes, IReadOnlyList<decimal> alphas, int samplesPerReplica, Lab lab)
    {
        var solver = new Solver();
        cells = [.. sizes.SelectMany(vertices => alphas.Select(alpha => (vertices, alpha)))];
        replicas = lab.Replicate($"exact ground states, {ensemble}", cells, (cell, seed) =>
        {
            int[] violated = [.. Enumerable.Range(0, samplesPerReplica).Select(sample =>
                FewestViolated(solver, new RandomEnsemble(ensemble).Generate(cell.Vertices, cell.Alpha, Rng.Derive(seed, sample))))];
            return (2 * violated.Average(), violated.Average(count => count == 0 ? 1.0 : 0));
        });
    }

    public IEnumerable<FiniteSizePoint> Points => cells.Zip(replicas, (cell, runs) =>
        new FiniteSizePoint(cell.Vertices, (double)cell.Alpha, Estimate.Of(runs.Select(run => run.Energy)), Estimate.Of(runs.Select(run => run.Colorable))));

    public Estimate EnergyCrossing => Crossing(run => run.Energy);

    public Estimate ColorableCrossing => Crossing(run => -run.Colorable);

    private static int FewestViolated(Solver solver, Instance instance) =>
        solver.Solve(instance, new SolverOptions { Algorithm = Algorithm.Dp }).Status == SolveStatus.Satisfiable
            ? 0
            : solver.Solve(instance, new SolverOptions { Algorithm = Algorithm.Dp, Minimize = true }).Statistics.BestViolated!.Value;

    /// <summary>The α at which the quantity stops falling with N and starts to grow, with a jackknife error over the replicas.</summary>
    private Estimate Crossing(Func<(double Energy, double Colorable), double> quantity)
    {
        double Without(int skipped) => CrossingOf([.. replicas.Select(runs => runs.Where((_, replica) => replica != skipped).Average(quantity))]);
        return new Estimate(Without(-1), (Lab.Replicas - 1) * Estimate.Of(Enumerable.Range(0, Lab.Replicas).Select(Without)).Error);
    }

    private double CrossingOf(double[] means)
    {
        (double Alpha, double Trend)[] trends = [.. cells.Zip(means).GroupBy(point => (double)point.First.Alpha).Select(group =>
            (group.Key, Fit.Line([.. group.Select(point => (double)point.First.Vertices)], [.. group.Select(point => point.Second)]).B))];

        // The running sum of the trends is lowest where they turn from negative to positive, whatever the noise.
        double rough = trends[Enumerable.Range(0, trends.Length).MinBy(at => trends[..(at + 1)].Sum(point => point.Trend))].Alpha;
        (double Alpha, double Trend)[] near = [.. trends.Where(point => Math.Abs(point.Alpha - rough) < FitWindow)];
        double[] cubic = Fit.Polynomial([.. near.Select(point => point.Alpha - rough)], [.. near.Select(point => point.Trend)], Math.Min(3, near.Length - 1));
        return rough + new Polynomial(cubic).Roots().MinBy(root => root.Magnitude).Real;
    }
}
