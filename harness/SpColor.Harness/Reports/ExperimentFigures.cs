using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>An experiment's plots. A solver keeps its color, dash and marker in all of them.</summary>
internal sealed class ExperimentFigures(Summary summary)
{
    private const string AlphaAxis = "α (constraints per variable)";
    private const string SizeAxis = "N (variables)";
    private const string TimeAxis = "seconds to an answer";

    private readonly Plan plan = summary.Plan;

    private Landmark[] Transitions => KnownThresholds.For(plan.Source);

    private Landmark[] Timeout => [new("timeout", plan.Timeout)];

    public IEnumerable<(Figure Figure, string Caption)> All()
    {
        if (plan.Files is null)
        {
            if (plan.Minimize)
            {
                yield return (
                    Energy(),
                    "The fewest violated constraints that each solver reached, for each variable, with bands of one standard error. The paper's energy is twice this."
                );
            }

            yield return (
                Success(),
                "The share of instances on which a checked solution was found, with bands for Wilson 95% intervals. A proof that there is none does not count."
            );
            yield return (
                HalfPoints(),
                "The α at which half of the instances are solved, with 95% intervals. Where there are enough sizes, the line is the fit and its band the limit at large N, within one standard error."
            );
            yield return (
                TimeAgainstAlpha(),
                "Median wall time to either answer, with a band from the first to the third quartile. A point is left out where half or more of the trials got none."
            );
            yield return (TimeAgainstSize(), "The same against the size.");
        }

        yield return (Cactus(), "How many instances each solver decides within a given time.");
    }

    public Figure Success()
    {
        Series[] curves = BySize(cell => new DataPoint(
            (double)cell.Alpha,
            cell.Found.Rate,
            cell.Found.Interval.Low,
            cell.Found.Interval.High
        ));
        return new Figure("success", plan.Description, AlphaAxis, "share of instances solved", curves)
        {
            Landmarks = Transitions,
            IsShare = true,
        };
    }

    public Figure TimeAgainstAlpha() =>
        new("time-alpha", plan.Description, AlphaAxis, TimeAxis, BySize(cell => Time((double)cell.Alpha, cell)))
        {
            LogY = true,
            Landmarks = Transitions,
            Levels = Timeout,
        };

    private static string PanelOf(int vertices) => $"N = {vertices:N0}";

    private Figure Energy()
    {
        Series[] reached = BySize(cell =>
            cell.Violated?.Times(1.0 / cell.Vertices) is { } count
                ? new DataPoint(
                    (double)cell.Alpha,
                    count.Value,
                    count.Value - ZeroIfUnknown(count.Error),
                    count.Value + ZeroIfUnknown(count.Error)
                )
                : new DataPoint((double)cell.Alpha, double.NaN)
        );
        Series[] theory = EnergyTheory.For(plan);
        IEnumerable<Series> inEachPanel = reached
            .Select(series => series.Panel)
            .Distinct()
            .SelectMany(panel => theory.Select(series => series with { Panel = panel }));
        return new Figure(
            "energy",
            plan.Description,
            AlphaAxis,
            "violated constraints per variable",
            [.. reached, .. inEachPanel]
        )
        {
            Landmarks = Transitions,
        };

        static double ZeroIfUnknown(double error) => double.IsFinite(error) ? error : 0;
    }

    private Figure HalfPoints()
    {
        var curves = new List<Series>();
        foreach (var solver in summary.HalfPoints.GroupBy(entry => entry.Solver))
        {
            DataPoint[] points =
            [
                .. solver.Select(entry => new DataPoint(
                    entry.Vertices,
                    entry.Point.Alpha,
                    entry.Point.Low,
                    entry.Point.High
                )),
            ];
            Series measured = SeriesOf(solver.Key, points) with { HasBand = false };
            if (summary.Thresholds.FirstOrDefault(entry => entry.Solver == solver.Key).Fit is not { } fit)
            {
                curves.Add(measured);
                continue;
            }

            // The fit runs on for a decade, where the band of its limit begins to matter.
            double[] sizes = MathNet.Numerics.Generate.LogSpaced(
                40,
                Math.Log10(points[0].X),
                Math.Log10(points[^1].X) + 1
            );
            DataPoint[] line = Array.ConvertAll(sizes, size => new DataPoint(
                size,
                fit.At(size),
                fit.Limit - fit.Error,
                fit.Limit + fit.Error
            ));
            string label = $"{solver.Key}: {fit.Limit:F4} ± {fit.Error:F4}";
            curves.Add(measured with { Label = label, HasLine = false });
            curves.Add(measured with { Label = "", Points = line, HasMarkers = false, HasBand = true });
        }

        return new Figure("threshold", plan.Description, SizeAxis, "α at 50% success", curves)
        {
            LogX = true,
            Levels = curves.Count > 0 ? [.. Transitions.Skip(1)] : [],
        };
    }

    private Figure TimeAgainstSize()
    {
        // Densities at which the largest size is still decided say most about the growth.
        const int MostPanels = 3;
        Cell[] timed = Array.FindAll(summary.Cells, cell => cell.MedianSeconds is not null);
        int largest = timed.Select(cell => cell.Vertices).DefaultIfEmpty().Max();
        decimal[] alphas =
        [
            .. timed.Where(cell => cell.Vertices == largest).Select(cell => cell.Alpha).Distinct().Order(),
        ];
        Series[] curves =
        [
            .. from alpha in Spread.Among(alphas, MostPanels)
            from solver in summary.Cells.Where(cell => cell.Alpha == alpha).GroupBy(cell => cell.Solver)
            select SeriesOf(solver.Key, solver.Select(cell => Time(cell.Vertices, cell))) with
            {
                Panel = $"α = {InstanceKey.TextOf(alpha)}",
            },
        ];
        return new Figure("time-size", plan.Description, SizeAxis, TimeAxis, curves)
        {
            LogX = true,
            LogY = true,
            Levels = Timeout,
        };
    }

    private Figure Cactus()
    {
        // More points than this add nothing but file size.
        const int MostPoints = 500;
        const int MostMarkers = 40;
        var curves = new List<Series>();
        foreach (IGrouping<string, Cell> solver in summary.Cells.GroupBy(cell => cell.Solver))
        {
            IEnumerable<double> times = solver
                .SelectMany(cell => cell.Trials)
                .Where(trial => trial.IsDecided)
                .Select(trial => trial.WallSeconds);
            DataPoint[] points = [.. times.Order().Select((seconds, rank) => new DataPoint(rank + 1, seconds))];
            curves.Add(
                SeriesOf(solver.Key, Spread.Among(points, MostPoints)) with
                {
                    HasMarkers = plan.InstanceCount <= MostMarkers,
                    HasBand = false,
                }
            );
        }

        return new Figure("cactus", plan.Description, "instances decided", "seconds", curves)
        {
            LogY = true,
            Levels = Timeout,
            CountsX = true,
        };
    }

    /// <summary>A band that reaches the timeout means that a quarter or more got no answer.</summary>
    private DataPoint Time(double x, Cell cell) =>
        new(x, cell.MedianSeconds ?? double.NaN, cell.SecondsAt(0.25), cell.SecondsAt(0.75) ?? plan.Timeout);

    private Series[] BySize(Func<Cell, DataPoint> point) =>
        [
            .. summary
                .Curves.OrderBy(curve => curve.Key.Vertices)
                .Select(curve =>
                    SeriesOf(curve.Key.Solver, curve.Select(point)) with
                    {
                        Panel = PanelOf(curve.Key.Vertices),
                    }
                ),
        ];

    private Series SeriesOf(string solver, IEnumerable<DataPoint> points)
    {
        int style = Array.IndexOf(summary.Solvers, solver);
        return new Series(solver, [.. points], style, style) { HasBand = true };
    }
}
