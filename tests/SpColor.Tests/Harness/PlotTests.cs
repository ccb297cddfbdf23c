using System.Xml.Linq;
using SkiaSharp;
using SpColor.Harness.Presentation;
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
        int right = 3 * picture.Width / 5;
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
            Landmarks = [new("here", 2)],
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

    /// <summary>How far above the bottom the color is found in one column of pixels.</summary>
    private static double HeightOf(SKColor color, SKBitmap picture, int column) =>
        picture.Height
        - Enumerable.Range(0, picture.Height).Where(row => picture.GetPixel(column, row) == color).Average();
}
