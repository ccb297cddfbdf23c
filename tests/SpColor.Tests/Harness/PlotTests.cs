using System.Xml.Linq;
using SkiaSharp;
using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;
using SpColor.Harness.Reports;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

internal sealed class PlotTests : ShellTest
{
    private static readonly SKColor FirstHue = SKColor.Parse("#0072B2");
    private static readonly SKColor SecondHue = SKColor.Parse("#D55E00");

    [Test]
    public void ThePictureShowsEachCurveWhereItsDataIs()
    {
        Series falling = new("falling", [new(1, 1), new(2, 0)]);
        Series rising = new("rising", [new(1, 0), new(2, 1)], Hue: 1);
        FigureRenderer.Save(new Figure("plot", "title", "x", "y", [falling, rising]), PathOf(""));
        using var picture = SKBitmap.Decode(PathOf("plot.png"));
        int left = picture.Width / 5;
        int right = 4 * picture.Width / 5;
        Assert.That(HeightOf(FirstHue, picture, left), Is.GreaterThan(HeightOf(SecondHue, picture, left) + 200));
        Assert.That(HeightOf(FirstHue, picture, right), Is.LessThan(HeightOf(SecondHue, picture, right)));
    }

    [Test]
    public void TheTitleTheAxesTheLegendAndTheLandmarksAreLabelled()
    {
        Assume.That(SKFontManager.Default.FontFamilyCount, Is.Positive, "no font is installed");
        var figure = new Figure("plot", "a <title>", "across", "upward", [new("curve", [new(10, 1), new(1000, 2)])])
        {
            LogX = true,
            Landmarks = [new("here", 200)],
        };
        XDocument svg = XDocument.Parse(FigureRenderer.Save(figure, PathOf("")));
        string[] texts =
        [
            .. svg.Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(element => element.Value.Trim()),
        ];
        Assert.That(texts, Is.SupersetOf(["a <title>", "across", "upward", "curve", "here", "10", "100", "1,000"]));
    }

    [Test]
    public void EqualResultsAreDrawnWhereTheyAreInAPanelForEachSize()
    {
        var plan = new Plan(1, 1, EnsembleKind.Bicolor, 3, false, 10, [10, 20], [1m, 2m], 1, [new("a"), new("b")]);
        var trials = new TrialSet();
        foreach (InstanceKey key in plan.Instances())
        {
            trials.Add(new Trial("a", key.Vertices, key.Alpha, 0, 0, Outcome.Sat, 1, 1, 1, 10));
            trials.Add(new Trial("b", key.Vertices, key.Alpha, 0, 0, Outcome.Sat, 1, 1, 1, 10));
        }

        var summary = new Summary(plan, trials);
        IReadOnlyList<Series> curves = new ExperimentFigures(summary).Success().Series;
        Assert.That(
            curves.Select(curve => $"{curve.Panel} {curve.Label} {curve.HasBand}"),
            Is.EqualTo(["N = 10 a True", "N = 10 b True", "N = 20 a True", "N = 20 b True"])
        );
        Assert.That(
            curves.Select(curve => string.Join(' ', curve.Points.Select(point => point.X))),
            Has.All.EqualTo("1 2")
        );
        Assert.That(
            new EffortFigures(summary).AgainstAlpha(Measure.Wall).Levels,
            Is.EqualTo([new Landmark("timeout", 10)])
        );
    }

    [Test]
    public void ManySolversLeaveNoNoiseOnTheTerminal()
    {
        ShellResult result = Run(
            "spcolor-harness sweep --vertices 20,30 --alpha 0.5,0.7 --trials 1 --solvers auto,sid,dp,fms,walksat,reinforce --out d",
            0
        );
        Assert.That(result.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries), Has.All.StartWith("trials: "));
    }

    /// <summary>How far above the bottom the color is found in one column of pixels.</summary>
    private static double HeightOf(SKColor color, SKBitmap picture, int column) =>
        picture.Height
        - Enumerable.Range(0, picture.Height).Where(row => picture.GetPixel(column, row) == color).Average();
}
