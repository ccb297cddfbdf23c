using MathNet.Numerics;
using SpColor.Basics;
using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Samples;

/// <summary>
/// The exact ground states of some random hypergraphs of one size and density. The energy is extensive, with 2 for a
/// monochrome edge.
/// </summary>
internal readonly record struct FiniteSizePoint(int Vertices, double Alpha, Estimate Energy, Estimate Colorable);

/// <summary>Exact ground states of small random hypergraphs, and where their curves cross.</summary>
internal sealed class FiniteSize
{
    /// <summary>
    /// The curves are fitted within this distance of the densities at which they were seen to change order.
    /// </summary>
    private const double FitWindow = 0.45;

    // For each size and density, each replica's mean energy and colorable share.
    private readonly (int Vertices, decimal Alpha)[] cells;
    private readonly (double Energy, double Colorable)[][] replicas;

    public FiniteSize(
        EnsembleKind ensemble,
        IReadOnlyList<int> sizes,
        IReadOnlyList<decimal> alphas,
        int samplesPerReplica,
        Lab lab
    )
    {
        var solver = new Solver();
        cells = [.. sizes.SelectMany(vertices => alphas.Select(alpha => (vertices, alpha)))];
        var stage = new Stage(
            $"exact ground states, {ensemble}",
            $"exact ground states of small instances ({ensemble})"
        );
        replicas = lab.Replicate(stage, cells, (cell, seed) =>
        {
            var violated = new int[samplesPerReplica];
            for (int sample = 0; sample < violated.Length; sample++)
            {
                Instance instance = new RandomEnsemble(ensemble).Generate(
                    cell.Vertices,
                    cell.Alpha,
                    Rng.Derive(seed, sample)
                );
                violated[sample] = FewestViolated(solver, instance);
            }

            return (2 * violated.Average(), violated.Average(count => count == 0 ? 1.0 : 0));
        });
    }

    public IEnumerable<FiniteSizePoint> Points =>
        cells.Zip(replicas, (cell, runs) =>
            new FiniteSizePoint(
                cell.Vertices,
                (double)cell.Alpha,
                Estimate.Of(runs.Select(run => run.Energy)),
                Estimate.Of(runs.Select(run => run.Colorable))
            )
        );

    public Estimate EnergyCrossing => Crossing(run => run.Energy);

    public Estimate ColorableCrossing => Crossing(run => -run.Colorable);

    private static int FewestViolated(Solver solver, Instance instance) =>
        solver.Solve(instance, new SolverOptions { Algorithm = Algorithm.Dp }).Status == SolveStatus.Satisfiable
            ? 0
            : solver
                .Solve(instance, new SolverOptions { Algorithm = Algorithm.Dp, Minimize = true })
                .Statistics.BestViolated!.Value;

    /// <summary>
    /// The α at which the quantity stops falling with N and starts to grow, with a jackknife error over the replicas.
    /// </summary>
    private Estimate Crossing(Func<(double Energy, double Colorable), double> quantity)
    {
        double Without(int skipped) =>
            CrossingOf([.. replicas.Select(runs => runs.Where((_, replica) => replica != skipped).Average(quantity))]);
        return new Estimate(
            Without(-1),
            (Lab.Replicas - 1) * Estimate.Of(Enumerable.Range(0, Lab.Replicas).Select(Without)).Error
        );
    }

    private double CrossingOf(double[] means)
    {
        // At each α, the slope of the quantity against N.
        var trends = new List<(double Alpha, double Trend)>();
        foreach (
            var group in cells
                .Zip(means, (cell, mean) => (cell.Alpha, cell.Vertices, Mean: mean))
                .GroupBy(point => point.Alpha)
        )
        {
            double[] sizes = [.. group.Select(point => (double)point.Vertices)];
            double[] values = [.. group.Select(point => point.Mean)];
            trends.Add(((double)group.Key, Fit.Line(sizes, values).B));
        }

        // The running sum of the trends is lowest where they turn from negative to positive, whatever the noise.
        int turn = Enumerable.Range(0, trends.Count).MinBy(last => trends.Take(last + 1).Sum(point => point.Trend));
        double rough = trends[turn].Alpha;
        List<(double Alpha, double Trend)> near = trends.FindAll(point => Math.Abs(point.Alpha - rough) < FitWindow);
        double[] offsets = [.. near.Select(point => point.Alpha - rough)];
        double[] cubic = Fit.Polynomial(offsets, [.. near.Select(point => point.Trend)], Math.Min(3, near.Count - 1));
        return rough + new Polynomial(cubic).Roots().MinBy(root => root.Magnitude).Real;
    }
}
