using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>An experiment's plots. A solver keeps its color in all of them.</summary>
internal sealed class ExperimentFigures(Summary summary)
{
    private const string AlphaAxis = "α (constraints per variable)";
    private const string TimeAxis = "median seconds to an answer";

    /// <summary>Time against N is drawn for this many α at most, spread over the experiment.</summary>
    private const int MostAlphas = 3;

    /// <summary>More points than this add nothing to a cactus plot but its file size.</summary>
    private const int MostCactusPoints = 500;

    public IEnumerable<(Figure Figure, string Caption)> All() =>
        [
            (
                Success(),
                "The share of instances on which a checked solution was found, with Wilson 95% intervals. A proof that there is none does not count. Solvers are nudged apart along α."
            ),
            (
                TimeAgainstAlpha(),
                "Median wall time to either answer. A point is left out where half or more of the trials got none."
            ),
            (TimeAgainstSize(), "The same medians against the size."),
            (Cactus(), "How many instances each solver decides within a given time."),
        ];

    private Figure Success()
    {
        // Solvers often tie exactly, and would hide each other's points and intervals.
        const double NudgePerStep = 0.07;
        decimal[] alphas = summary.Plan.Alphas;
        double nudge =
            NudgePerStep
            * (double)alphas.Zip(alphas.Skip(1), (lower, higher) => higher - lower).DefaultIfEmpty().Min()
            * Math.Min(1, 5.0 / summary.Plan.Solvers.Length);
        return Against("success", "share of instances solved", cell => new DataPoint(
            (double)cell.Alpha + (nudge * (HueOf(cell.Solver) - ((summary.Plan.Solvers.Length - 1) / 2.0))),
            cell.Found.Rate,
            cell.Found.Interval.Low,
            cell.Found.Interval.High
        ));
    }

    private Figure TimeAgainstAlpha() =>
        Against("time-alpha", TimeAxis, cell => new DataPoint(
            (double)cell.Alpha,
            cell.MedianSeconds ?? double.NaN
        )) with
        {
            LogY = true,
        };

    private Figure Against(string name, string yLabel, Func<Cell, DataPoint> point)
    {
        int[] sizes = summary.Plan.Vertices;
        Series[] curves =
        [
            .. summary.Curves.Select(curve => new Series(
                $"{curve.Key.Solver}, N = {curve.Key.Vertices:N0}",
                [.. curve.Select(point)],
                HueOf(curve.Key.Solver),
                sizes.Length - 1 - Array.IndexOf(sizes, curve.Key.Vertices)
            )),
        ];
        return new Figure(name, summary.Plan.Description, AlphaAxis, yLabel, curves)
        {
            Landmarks = KnownThresholds.For(summary.Plan.Source),
        };
    }

    private Figure TimeAgainstSize()
    {
        // Densities at which the largest size is still decided say most about the growth.
        Cell[] timed = Array.FindAll(summary.Cells, cell => cell.MedianSeconds is not null);
        int largest = timed.Select(cell => cell.Vertices).DefaultIfEmpty().Max();
        decimal[] alphas =
        [
            .. timed.Where(cell => cell.Vertices == largest).Select(cell => cell.Alpha).Distinct().Order(),
        ];
        decimal[] shown =
            alphas.Length <= MostAlphas
                ? alphas
                :
                [
                    .. Enumerable
                        .Range(0, MostAlphas)
                        .Select(step => alphas[step * (alphas.Length - 1) / (MostAlphas - 1)]),
                ];
        Series[] curves =
        [
            .. timed
                .Where(cell => shown.Contains(cell.Alpha))
                .GroupBy(cell => (cell.Solver, cell.Alpha))
                .Select(curve => new Series(
                    $"{curve.Key.Solver}, α = {curve.Key.Alpha:0.####}",
                    [.. curve.Select(cell => new DataPoint(cell.Vertices, cell.MedianSeconds!.Value))],
                    HueOf(curve.Key.Solver),
                    Array.IndexOf(shown, curve.Key.Alpha)
                )),
        ];
        return new Figure("time-size", summary.Plan.Description, "N (variables)", TimeAxis, curves)
        {
            LogX = true,
            LogY = true,
        };
    }

    private Figure Cactus()
    {
        Series[] curves =
        [
            .. summary
                .Cells.GroupBy(cell => cell.Solver)
                .Select(solver =>
                {
                    DataPoint[] points =
                    [
                        .. solver
                            .SelectMany(cell => cell.Trials)
                            .Where(trial => trial.IsDecided)
                            .Select(trial => trial.WallSeconds)
                            .Order()
                            .Select((seconds, rank) => new DataPoint(rank + 1, seconds)),
                    ];
                    int stride = 1 + (points.Length / MostCactusPoints);
                    int hue = HueOf(solver.Key);
                    return new Series(
                        solver.Key,
                        [.. points.Where((_, rank) => (points.Length - 1 - rank) % stride == 0)],
                        hue,
                        hue
                    )
                    {
                        HasMarkers = false,
                    };
                }),
        ];
        return new Figure("cactus", summary.Plan.Description, "instances decided", "seconds", curves) { LogY = true };
    }

    private int HueOf(string solver) => Array.FindIndex(summary.Plan.Solvers, spec => spec.Name == solver);
}
