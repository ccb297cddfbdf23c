using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace SpColor.Harness.Presentation;

/// <summary>
/// Draws a <see cref="Figure"/> for print: color-blind safe, and with dashes and markers that survive gray.
/// </summary>
internal static class FigureRenderer
{
    private const int Width = 900;
    private const int Height = 540;
    private const int PngScale = 2;

    /// <summary>A longer legend would leave no room for the plot.</summary>
    private const int MostLegendEntries = 24;

    // Okabe and Ito's palette, without its yellow.
    private static readonly Color[] Hues =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000" }.Select(Color.FromHex),
    ];
    private static readonly LinePattern[] Dashes =
    [
        LinePattern.Solid,
        LinePattern.DenselyDashed,
        LinePattern.Dotted,
        LinePattern.Dashed,
    ];
    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.OpenSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.OpenDiamond,
        MarkerShape.Eks,
    ];

    static FigureRenderer()
    {
        string[] installed = SKFontManager.Default.GetFontFamilies();
        string[] preferred = ["DejaVu Sans", "Liberation Sans", "Noto Sans", "Arial", "Helvetica"];
        Fonts.Default = preferred.Intersect(installed).FirstOrDefault(Fonts.Default);
        if (installed.Length == 0)
        {
            Console.Error.WriteLine(
                "warning: no font is installed, so the plots have no text; install one, such as Debian's fonts-dejavu-core"
            );
        }
    }

    /// <summary>Writes NAME.svg and NAME.png, and returns the SVG.</summary>
    public static string Save(Figure figure, string folder)
    {
        using Plot plot = Draw(figure);
        string svg = plot.GetSvgXml(Width, Height);
        File.WriteAllText(Path.Combine(folder, $"{figure.Name}.svg"), svg);
        plot.ScaleFactor = PngScale;
        plot.SavePng(Path.Combine(folder, $"{figure.Name}.png"), PngScale * Width, PngScale * Height);
        return svg;
    }

    private static Plot Draw(Figure figure)
    {
        var plot = new Plot();
        for (int index = 0; index < figure.Series.Count; index++)
        {
            Add(plot, figure, figure.Series[index], isInLegend: index < MostLegendEntries);
        }

        plot.Axes.Margins(0.04, 0.07);
        AxisLimits limits = plot.Axes.GetLimits();

        // Room for the landmarks' labels.
        limits = limits.WithPan(0, 0.02 * limits.VerticalSpan).WithZoom(1, 0.94);
        foreach (
            Landmark landmark in figure.Landmarks.Where(landmark =>
                landmark.X >= limits.Left && landmark.X <= limits.Right
            )
        )
        {
            Add(plot, landmark, limits.Top);
        }

        plot.Axes.SetLimits(limits);
        plot.Title(figure.Title, 16);
        plot.Axes.Title.Label.Bold = false;
        Style(plot.Axes.Bottom, figure.XLabel, figure.LogX, limits.Left, limits.Right);
        Style(plot.Axes.Left, figure.YLabel, figure.LogY, limits.Bottom, limits.Top);
        plot.Grid.MajorLineColor = Colors.Black.WithAlpha(0.07);
        plot.Legend.FontSize = 13;
        plot.Legend.OutlineWidth = 0;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.ShowLegend(Edge.Right);
        return plot;
    }

    private static void Add(Plot plot, Figure figure, Series series, bool isInLegend)
    {
        double X(double value) => figure.LogX ? Math.Log10(value) : value;
        double Y(double value) => figure.LogY ? Math.Log10(value) : value;
        DataPoint[] points =
        [
            .. series.Points.Where(point => double.IsFinite(X(point.X)) && double.IsFinite(Y(point.Y))),
        ];
        if (points.Length == 0)
        {
            return;
        }

        Color color = Hues[series.Hue % Hues.Length];
        foreach (DataPoint point in points)
        {
            if (point is { Low: double low, High: double high } && high > low)
            {
                plot.Add.Line(X(point.X), Y(low), X(point.X), Y(high)).LineColor = color.WithAlpha(0.3);
            }
        }

        Scatter curve = plot.Add.Scatter(
            Array.ConvertAll(points, point => X(point.X)),
            Array.ConvertAll(points, point => Y(point.Y)),
            color
        );
        curve.LegendText = isInLegend ? series.Label : "";

        // With no line at all, markers inherit the dashes of the curve before, and the SVG writer complains.
        (curve.LineWidth, curve.LineColor) = (1.8f, series.HasLine ? color : Colors.Transparent);
        curve.LinePattern = Dashes[series.Variant % Dashes.Length];
        curve.MarkerShape =
            series.HasMarkers || points.Length == 1 ? Markers[series.Variant % Markers.Length] : MarkerShape.None;
        curve.MarkerSize = 7;
    }

    /// <summary>
    /// In a label such as "α_c = 2.1", what follows the underscore up to a space is set as a subscript.
    /// </summary>
    private static void Add(Plot plot, Landmark landmark, double top)
    {
        const float Size = 13,
            SubscriptSize = 10,
            WidthPerSize = 0.68f;
        plot.Add.VerticalLine(landmark.X, 1, Colors.Gray);
        string[] pieces = landmark.Label.Split('_', 2) is [string symbol, string rest]
            ? [symbol, .. rest.Split(' ', 2)]
            : [landmark.Label];
        float offset = 4;
        foreach ((int index, string piece) in pieces.Index())
        {
            bool isSubscript = index == 1;
            Text text = plot.Add.Text(piece, landmark.X, top);
            (text.LabelAlignment, text.LabelFontColor, text.OffsetX) = (Alignment.UpperLeft, Colors.DimGray, offset);
            (text.LabelFontSize, text.OffsetY) = isSubscript ? (SubscriptSize, 10) : (Size, 3);
            offset += (piece.Length * text.LabelFontSize * WidthPerSize) + (isSubscript ? 3 : 0);
        }
    }

    private static void Style(IAxis axis, string label, bool isLogarithmic, double low, double high)
    {
        (axis.Label.Text, axis.Label.FontSize, axis.Label.Bold) = (label, 15, false);
        axis.TickLabelStyle.FontSize = 13;
        if (isLogarithmic && double.IsFinite(high - low))
        {
            axis.TickGenerator = LogTicks(low, high);
        }
        else
        {
            axis.TickGenerator = new NumericAutomatic { TickDensity = 0.6 };
        }
    }

    /// <summary>The fewer decades the axis spans, the more ticks within each get a label.</summary>
    private static NumericManual LogTicks(double low, double high)
    {
        int[] labelled =
            high - low > 2.5 ? [1]
            : high - low > 0.8 ? [1, 2, 5]
            : [.. Enumerable.Range(1, 9)];
        var ticks = new NumericManual();
        for (int decade = (int)Math.Floor(low); decade <= high; decade++)
        {
            for (int digit = 1; digit <= 9; digit++)
            {
                if (labelled.Contains(digit))
                {
                    ticks.AddMajor(decade + Math.Log10(digit), $"{digit * Math.Pow(10, decade):#,0.######}");
                }
                else
                {
                    ticks.AddMinor(decade + Math.Log10(digit));
                }
            }
        }

        return ticks;
    }
}
