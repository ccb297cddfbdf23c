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

    private string Found => plan.FewestColors ? "a proved optimum" : "a solution found";

    private Landmark[] Transitions => plan.FewestColors ? [] : KnownThresholds.For(plan.Source);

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

            if (plan.FewestColors)
            {
                yield return (
                    ColorBounds(),
                    "The mean of the colors in the checked colorings, and of the lower bounds that spcolor proved."
                );
            }

            yield return (
                Success(),
                $"The share of instances with {Found}, with bands for Wilson 95% intervals. Where proofs that there is none add to it, a second curve shows the share decided."
            );
            yield return (
                HalfPoints(),
                "The α at which a solution is found for half of the instances, with 95% intervals. Where there are enough sizes, the line is the fit, and the bar at its end is the limit at large N, within one standard error."
            );
            yield return (
                TimeAgainstAlpha(),
                "Median wall time to either answer, with a band from the first to the third quartile. A point is left out where half or more of the trials got none."
            );
            yield return (TimeAgainstSize(), "Median wall time to either answer, against the size.");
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

        // Above the threshold, where minimizing belongs, no solver can find a solution.
        bool applies = !plan.Minimize || summary.Cells.Any(cell => cell.Decided.Successes > 0);
        IEnumerable<Series> decided = BySize(cell => new DataPoint((double)cell.Alpha, cell.Decided.Rate))
            .Where(
                (series, at) =>
                    !series.Points.Select(point => point.Y).SequenceEqual(curves[at].Points.Select(point => point.Y))
            )
            .Select(series =>
                series with
                {
                    Label = $"{series.Label}, decided",
                    Variant = series.Variant + 2,
                    HasBand = false,
                }
            );
        Series[] shown = applies ? [.. curves, .. decided] : [];
        string axis = shown.Length > curves.Length ? $"share with {Found}, or decided" : $"share with {Found}";
        return new Figure("success", plan.Description, AlphaAxis, axis, shown)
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

    private Figure ColorBounds()
    {
        Series[] used = BySize(cell => new DataPoint((double)cell.Alpha, cell.ColorsUsed ?? double.NaN));
        IEnumerable<Series> needed = BySize(cell => new DataPoint((double)cell.Alpha, cell.ColorsNeeded ?? double.NaN))
            .Where(series => series.Points.Any(point => double.IsFinite(point.Y)))
            .Select(series => series with { Label = $"{series.Label}, lower bound", Variant = series.Variant + 2 });
        return new Figure("colors", plan.Description, AlphaAxis, "colors", [.. used, .. needed]);
    }

    private Figure HalfPoints()
    {
        // The factor between the places of two solvers' limits, which keeps their bars apart.
        const double Stagger = 1.08;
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

            // A limit that is less certain than the densities are apart would only stretch the axis.
            if (fit.Error > (double)(plan.Alphas.Max() - plan.Alphas.Min()) / 2)
            {
                curves.Add(measured with { Label = $"{solver.Key}: too few trials for a limit" });
                continue;
            }

            // The fit runs on for a decade, and ends in a bar for its limit, whose marker tells it from a measurement.
            double[] sizes = MathNet.Numerics.Generate.LogSpaced(
                40,
                Math.Log10(points[0].X),
                Math.Log10(points[^1].X) + 1
            );
            DataPoint[] line = Array.ConvertAll(sizes, size => new DataPoint(size, fit.At(size)));
            var limit = new DataPoint(
                sizes[^1] * Math.Pow(Stagger, curves.Count),
                fit.Limit,
                fit.Limit - fit.Error,
                fit.Limit + fit.Error
            );
            curves.Add(measured with { HasLine = false });
            curves.Add(
                measured with
                {
                    Label = $"{solver.Key}, infinite N: {fit.Text}",
                    HasLine = false,
                    Points = [limit],
                    Variant = measured.Variant + 2,
                }
            );
            curves.Add(measured with { Label = "", Points = line, HasMarkers = false });
        }

        return new Figure("threshold", plan.Description, SizeAxis, "α at 50% found", curves)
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
        int shown = Math.Min(alphas.Length, MostPanels);
        string some = shown > 0 && shown < plan.Alphas.Length ? $"; {shown} of {plan.Alphas.Length} values of α" : "";
        return new Figure(
            "time-size",
            plan.Description + some,
            SizeAxis,
            TimeAxis,
            plan.Vertices.Length > 1 ? curves : []
        )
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
