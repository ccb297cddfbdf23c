using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>The plots of what the answers took.</summary>
internal sealed class EffortFigures(Summary summary)
{
    private readonly Plan plan = summary.Plan;
    private readonly Curves curves = new(summary);

    public IEnumerable<(Figure Figure, string Caption)> All()
    {
        foreach (Measure measure in new[] { Measure.Wall, Measure.Search, Measure.Work })
        {
            yield return (
                AgainstAlpha(measure),
                $"The median {measure.Name} to either answer, with a band from the first to the third quartile. A point is left out where half or more of the trials got none."
            );
            yield return (AgainstSize(measure), $"The median {measure.Name} to either answer, against the size.");
        }
    }

    public Figure AgainstAlpha(Measure measure) =>
        Plot(
            measure,
            "alpha",
            plan.Description,
            Curves.AlphaAxis,
            curves.BySize(cell => Median(measure, (double)cell.Alpha, cell))
        ) with
        {
            Landmarks = curves.Transitions,
        };

    public Figure Cactus()
    {
        // More points than this add nothing but file size.
        const int MostPoints = 500;
        const int MostMarkers = 40;
        var lines = new List<Series>();
        foreach (IGrouping<string, Cell> solver in summary.Cells.GroupBy(cell => cell.Solver))
        {
            IEnumerable<double> times = solver
                .SelectMany(cell => cell.Trials)
                .Where(trial => trial.IsAnswered)
                .Select(trial => trial.WallSeconds);
            DataPoint[] points = [.. times.Order().Select((seconds, rank) => new DataPoint(rank + 1, seconds))];
            lines.Add(
                curves.Of(solver.Key, Spread.Among(points, MostPoints)) with
                {
                    HasMarkers = plan.InstanceCount <= MostMarkers,
                    HasBand = false,
                }
            );
        }

        return new Figure(
            "cactus",
            plan.Description,
            plan.Target is null ? "runs decided" : "runs that reached the target",
            "seconds",
            lines
        )
        {
            LogY = true,
            Levels = LimitOf(Measure.Wall),
            CountsX = true,
        };
    }

    private Figure AgainstSize(Measure measure)
    {
        // Densities at which the largest size is still decided say most about the growth.
        const int MostPanels = 3;
        ILookup<decimal, Cell> atAlpha = summary.ShownPoints.ToLookup(cell => cell.Alpha);
        Cell[] timed = Array.FindAll(summary.ShownPoints, cell =>
            cell.MedianSeconds is not null && atAlpha[cell.Alpha].Any(other => other.Vertices != cell.Vertices)
        );
        int largest = timed.Select(cell => cell.Vertices).DefaultIfEmpty().Max();
        decimal[] alphas =
        [
            .. timed.Where(cell => cell.Vertices == largest).Select(cell => cell.Alpha).Distinct().Order(),
        ];
        Series[] lines =
        [
            .. from alpha in Spread.Among(alphas, MostPanels)
            from solver in atAlpha[alpha].GroupBy(cell => cell.Solver)
            select curves.Of(solver.Key, solver.Select(cell => Median(measure, cell.Vertices, cell))) with
            {
                Panel = $"α = {InstanceKey.TextOf(alpha)}",
            },
        ];
        int shown = Math.Min(alphas.Length, MostPanels);
        string some = shown > 0 && shown < atAlpha.Count ? $"; {shown} of {atAlpha.Count} values of α" : "";
        return Plot(measure, "size", plan.Description + some, Curves.SizeAxis, lines) with { LogX = true };
    }

    private Figure Plot(Measure measure, string against, string title, string axis, Series[] lines)
    {
        HashSet<string> measured =
        [
            .. summary
                .Cells.Where(cell => cell.Trials.Any(trial => measure.Of(trial) is not null))
                .Select(cell => cell.Solver),
        ];
        return new Figure(
            $"{measure.Stem}-{against}",
            title,
            axis,
            measure.Axis,
            Array.FindAll(lines, line => measured.Contains(line.Label))
        )
        {
            LogY = true,
            Levels = LimitOf(measure),
        };
    }

    /// <summary>None if the measure is not what stopped the trials.</summary>
    private Landmark[] LimitOf(Measure measure) =>
        (measure == Measure.Work, plan.Work) switch
        {
            (true, long work) => [new("limit", work)],
            (false, _) when summary.Cells.Any(cell => cell.Timeout is not null) => [new("timeout", plan.Timeout)],
            _ => [],
        };

    /// <summary>A band that reaches the limit means that a quarter or more got no answer.</summary>
    private static DataPoint Median(Measure measure, double x, Cell cell)
    {
        double? limit = measure == Measure.Wall ? cell.Timeout : null;
        double? high = cell.Quantile(measure, 0.75) ?? limit ?? cell.Trials.Max(measure.Of);

        // A logarithmic axis has no place for an answer that took nothing.
        return new DataPoint(
            x,
            cell.Quantile(measure, 0.5) ?? double.NaN,
            cell.Quantile(measure, 0.25) is > 0 and var low ? low : null,
            high
        );
    }
}
