using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>What an experiment's plots share. A solver keeps its color, dash and marker in all of them.</summary>
internal sealed class Curves(Summary summary)
{
    public const string AlphaAxis = "α (constraints per variable)";
    public const string SizeAxis = "N (variables)";

    private readonly Plan plan = summary.Plan;

    /// <summary>What counts as success.</summary>
    public string Found =>
        plan.Target is not null ? "the target reached"
        : plan.FewestColors ? "a proved optimum"
        : "a solution found";

    public Landmark[] Transitions =>
        plan.FewestColors || plan.Files is not null ? [] : KnownThresholds.For(plan.Source);

    public static string NameOfSize(int vertices) => $"N = {vertices:N0}";

    public static DataPoint SuccessOf(Cell cell, double x) =>
        new(x, cell.Found.Rate, cell.Found.Interval.Low, cell.Found.Interval.High);

    /// <summary>A falling curve, from 98% to 2%.</summary>
    public static DataPoint[] Logistic(double center, double slope) =>
        MathNet.Numerics.Generate.LinearSpacedMap(41, 4, -4, logOdds => new DataPoint(
            center - (logOdds / slope),
            MathNet.Numerics.SpecialFunctions.Logistic(logOdds)
        ));

    /// <summary>A panel for each size, and in it a curve for each solver.</summary>
    public Series[] BySize(Func<Cell, DataPoint> point) =>
        [
            .. from curve in summary.ShownPoints.GroupBy(cell => (cell.Solver, cell.Vertices))
            orderby curve.Key.Vertices
            select Of(curve.Key.Solver, curve.Select(point)) with
            {
                Panel = NameOfSize(curve.Key.Vertices),
            },
        ];

    public Series Of(string solver, IEnumerable<DataPoint> points)
    {
        int style = Array.IndexOf(summary.Solvers, solver);
        return new Series(solver, [.. points], style, style) { HasBand = true };
    }
}
