using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>The plots of how the fall of success moves and sharpens with the size.</summary>
internal sealed class ScalingFigures(Summary summary)
{
    private readonly Plan plan = summary.Plan;
    private readonly Curves curves = new(summary);

    public IEnumerable<(Figure Figure, string Caption)> All() =>
        [
            (
                HalfPoints(),
                "The α at which a solution is found for half of the instances, with 95% intervals. Where there are enough sizes, the line is the fit, and the bar at its end is the limit at large N, within one standard error."
            ),
            (
                Collapses(),
                "The success curves of all sizes against the rescaled density, with Wilson 95% intervals. Where the scaling law holds, they fall on the one fitted curve."
            ),
        ];

    private Figure HalfPoints()
    {
        // The factor between the places of two solvers' limits, which keeps their bars apart.
        const double Stagger = 1.08;
        decimal[] shown = Array.ConvertAll(summary.ShownPoints, cell => cell.Alpha);
        var lines = new List<Series>();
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
            Series measured = curves.Of(solver.Key, points) with { HasBand = false };
            if (summary.Thresholds.FirstOrDefault(entry => entry.Solver == solver.Key).Fit is not { } fit)
            {
                lines.Add(measured);
                continue;
            }

            // A limit that is less certain than the densities are apart would only stretch the axis.
            if (fit.Error > (double)(shown.Max() - shown.Min()) / 2)
            {
                lines.Add(measured with { Label = $"{solver.Key}: the limit is too uncertain to draw" });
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
                sizes[^1] * Math.Pow(Stagger, lines.Count),
                fit.Limit,
                fit.Limit - fit.Error,
                fit.Limit + fit.Error
            );
            lines.Add(measured with { HasLine = false });
            lines.Add(
                measured with
                {
                    Label = $"{solver.Key}, infinite N: {fit.Text}",
                    HasLine = false,
                    Points = [limit],
                    Variant = measured.Variant + 2,
                }
            );
            lines.Add(measured with { Label = "", Points = line, HasMarkers = false });
        }

        return new Figure("threshold", plan.Description, Curves.SizeAxis, "α at 50% found", lines)
        {
            LogX = true,
            Levels = lines.Count > 0 ? [.. curves.Transitions.Skip(1)] : [],
        };
    }

    private Figure Collapses()
    {
        // Points farther out are all at 0 or 1, and would squeeze the fall.
        const double MostLogOdds = 7;
        int[] sizes = [.. summary.ShownPoints.Select(cell => cell.Vertices).Distinct().Order()];
        var lines = new List<Series>();
        foreach ((string solver, Collapse fit) in summary.Collapses)
        {
            string panel =
                $"{solver}: α∞ = {Extrapolation.WithError(fit.Limit, fit.LimitError)}, ν = {Extrapolation.WithError(fit.Nu, fit.NuError)}";
            foreach ((int style, int size) in sizes.Index())
            {
                DataPoint[] points =
                [
                    .. from cell in summary.ShownPoints
                    where cell.Solver == solver && cell.Vertices == size
                    let x = fit.X(size, (double)cell.Alpha)
                    where Math.Abs(fit.LogOddsAt(x)) <= MostLogOdds
                    select Curves.SuccessOf(cell, x),
                ];
                lines.Add(new Series(Curves.NameOfSize(size), points, style, style) { Panel = panel, HasLine = false });
            }

            DataPoint[] line = Curves.Logistic(center: -fit.Intercept / fit.Slope, slope: -fit.Slope);
            lines.Add(new Series("fit", line, Palette.Black) { Panel = panel, HasMarkers = false });
        }

        return new Figure("collapse", plan.Description, "(α − α∞) · N^(1/ν)", $"share with {curves.Found}", lines)
        {
            IsShare = true,
        };
    }
}
