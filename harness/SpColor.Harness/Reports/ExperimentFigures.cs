using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>All plots of an experiment, and those of its results against α.</summary>
internal sealed class ExperimentFigures(Summary summary)
{
    private readonly Plan plan = summary.Plan;
    private readonly Curves curves = new(summary);

    public IEnumerable<(Figure Figure, string Caption)> All()
    {
        var effort = new EffortFigures(summary);
        (Figure, string) cactus = (effort.Cactus(), "How many instances each solver decides within a given time.");
        return plan.Files is null || summary.Points.Length > 0
            ? [.. AgainstAlpha(), .. new ScalingFigures(summary).All(), .. effort.All(), cactus]
            : [cactus];
    }

    public Figure Success()
    {
        Series[] found = curves.BySize(cell => Curves.SuccessOf(cell, (double)cell.Alpha));

        // Above the threshold, where minimizing belongs, no solver can find a solution.
        bool applies =
            !plan.Minimize || plan.Target is not null || summary.Cells.Any(cell => cell.Decided.Successes > 0);
        Series[] decided =
        [
            .. from pair in curves.BySize(cell => new DataPoint((double)cell.Alpha, cell.Decided.Rate)).Zip(found)
            where plan.Target is null
            where !pair.First.Points.Select(point => point.Y).SequenceEqual(pair.Second.Points.Select(point => point.Y))
            select pair.First with
            {
                Label = $"{pair.First.Label}, decided",
                Variant = pair.First.Variant + 2,
                HasBand = false,
            },
        ];
        Series[] shown = applies ? [.. plan.Auto is null ? found : WithFits(found), .. decided] : [];
        string axis = $"share with {curves.Found}{(decided.Length > 0 ? ", or decided" : "")}";
        return new Figure("success", plan.Description, Curves.AlphaAxis, axis, shown)
        {
            Landmarks = curves.Transitions,
            IsShare = true,
        };
    }

    private IEnumerable<(Figure, string)> AgainstAlpha()
    {
        if (plan.Minimize && !plan.HasWeights)
        {
            yield return (
                Energy(),
                "The fewest violated constraints per variable that each solver reached, with bands of one standard error. The paper's energy is twice this."
            );
        }

        if (plan.FewestColors)
        {
            yield return (
                ColorBounds(),
                "The mean of the colors in the checked colorings, and of the lower bounds that spcolor proved."
            );
        }

        string fits = plan.Auto is null ? "" : " The lines are logistic fits.";
        yield return (
            Success(),
            $"The share of instances with {curves.Found}, with Wilson 95% intervals.{fits} Where proofs that there is none add to it, a second curve shows the share decided."
        );
    }

    /// <summary>The densities of <c>--alpha auto</c> are too few and too close to show the fall by themselves.</summary>
    private IEnumerable<Series> WithFits(Series[] found) =>
        found
            .Select(series => series with { HasLine = false, HasBand = false })
            .Concat(
                summary.HalfPoints.Select(entry =>
                    curves.Of(entry.Solver, Curves.Logistic(entry.Point.Alpha, entry.Point.Slope)) with
                    {
                        Label = "",
                        Panel = Curves.NameOfSize(entry.Vertices),
                        HasMarkers = false,
                    }
                )
            );

    private Figure Energy()
    {
        Series[] reached = curves.BySize(cell =>
            cell.Violated?.Times(1.0 / cell.Vertices) is { } count
                ? new DataPoint(
                    (double)cell.Alpha,
                    count.Value,
                    count.Value - ZeroIfUnknown(count.Error),
                    count.Value + ZeroIfUnknown(count.Error)
                )
                : new DataPoint((double)cell.Alpha, double.NaN)
        );
        Series[] theory = EnergyTheory.For(
            plan,
            [.. summary.ShownPoints.Select(cell => cell.Alpha).Distinct().Order()]
        );
        IEnumerable<Series> inEachPanel = reached
            .Select(series => series.Panel)
            .Distinct()
            .SelectMany(panel => theory.Select(series => series with { Panel = panel }));
        return new Figure(
            "energy",
            plan.Description,
            Curves.AlphaAxis,
            "violated constraints per variable",
            [.. reached, .. inEachPanel]
        )
        {
            Landmarks = curves.Transitions,
        };

        static double ZeroIfUnknown(double error) => double.IsFinite(error) ? error : 0;
    }

    private Figure ColorBounds()
    {
        Series[] used = curves.BySize(cell => new DataPoint((double)cell.Alpha, cell.ColorsUsed ?? double.NaN));
        IEnumerable<Series> needed = curves
            .BySize(cell => new DataPoint((double)cell.Alpha, cell.ColorsNeeded ?? double.NaN))
            .Where(series => series.Points.Any(point => double.IsFinite(point.Y)))
            .Select(series => series with { Label = $"{series.Label}, lower bound", Variant = series.Variant + 2 });
        return new Figure("colors", plan.Description, Curves.AlphaAxis, "colors", [.. used, .. needed]);
    }
}
