using ScottPlot;
using ScottPlot.Plottables;

namespace SpColor.Harness.Presentation;

/// <summary>Draws the panels of one figure, all on the same axes.</summary>
internal sealed class PanelDrawer
{
    private const float LabelSize = 12;
    private const float RightPadding = 16;

    private readonly Figure figure;
    private readonly AxisLimits limits;
    private readonly float leftPadding;
    private readonly float dataWidth;

    public PanelDrawer(Figure figure, float width)
    {
        this.figure = figure;
        DataPoint[] points = [.. figure.Series.SelectMany(series => series.Points).Where(IsDrawable)];
        IEnumerable<double> heights = points.SelectMany(point =>
            new[] { point.Y, point.Low ?? point.Y, point.High ?? point.Y }
        );
        IEnumerable<double> fixedHeights = figure.IsShare ? [0, 1] : figure.Levels.Select(level => level.Value);
        IEnumerable<double> places = figure.Series.SelectMany(series => series.Points).Select(point => X(point.X));
        (double left, double right) = Span(places, margin: 0.05);
        (double bottom, double top) = Span(heights.Concat(fixedHeights).Select(Y), margin: 0.05);

        // Room above the data for the labels of the lines.
        double headroom = figure.Landmarks.Count + figure.Levels.Count > 0 ? 0.1 * (top - bottom) : 0;
        limits = new AxisLimits(left, right, bottom, top + headroom);
        leftPadding = figure.IsShare ? 36 : 58;
        dataWidth = width - leftPadding - RightPadding;
    }

    /// <summary>How far from a panel's left edge the middle of its data is.</summary>
    public float Middle => leftPadding + (dataWidth / 2);

    public Plot Draw(bool hasHeading, IEnumerable<Series> curves)
    {
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Layout.Fixed(new PixelPadding(leftPadding, RightPadding, bottom: 26, top: hasHeading ? 26 : 6));
        plot.Grid.MajorLineColor = Colors.Black.WithAlpha(0.07);

        // All intervals first, so that none lies over a curve.
        Series[] all = [.. curves];
        Array.ForEach(all, series => AddIntervals(plot, series));
        AddLandmarks(plot);
        foreach (Landmark level in figure.Levels)
        {
            plot.Add.HorizontalLine(Y(level.Value), 1, Colors.Gray);
            Label(plot, level.Label, limits.Left, Y(level.Value), new PixelOffset(4, -LabelSize - 5));
        }

        Array.ForEach(all, series => AddCurve(plot, series));
        plot.Axes.SetLimits(limits);
        int room = Math.Clamp((int)(dataWidth / 60), 3, 10);
        plot.Axes.Bottom.TickGenerator = figure.LogX
            ? Ticks.Logarithmic(limits.Left, limits.Right, room)
            : Ticks.Linear(limits.Left, limits.Right, room + 1, figure.CountsX ? 1 : 0);
        plot.Axes.Left.TickGenerator = figure.LogY
            ? Ticks.Logarithmic(limits.Bottom, limits.Top, 8)
            : Ticks.Linear(limits.Bottom, limits.Top, 8);
        plot.Axes.Bottom.TickLabelStyle.FontSize = LabelSize;
        plot.Axes.Left.TickLabelStyle.FontSize = LabelSize;
        return plot;
    }

    private static (double Low, double High) Span(IEnumerable<double> values, double margin)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        double low = finite.Min();
        double high = finite.Max();
        double extra = high - low > 1e-9 ? margin * (high - low) : Math.Max(0.2, 0.05 * Math.Abs(low));
        return (low - extra, high + extra);
    }

    /// <summary>
    /// In a label such as "α_c = 2.1", what follows the underscore up to a space is set as a subscript.
    /// </summary>
    private static void Label(Plot plot, string label, double x, double y, PixelOffset offset)
    {
        const float SubscriptSize = 9;
        string[] pieces = label.Split('_', 2) is [string symbol, string rest]
            ? [symbol, .. rest.Split(' ', 2)]
            : [label];
        float left = offset.X;
        foreach ((int index, string piece) in pieces.Index())
        {
            bool isSubscript = index == 1;
            Text text = plot.Add.Text(piece, x, y);
            text.LabelAlignment = Alignment.UpperLeft;
            text.LabelFontColor = Colors.DimGray;
            text.LabelFontSize = isSubscript ? SubscriptSize : LabelSize;
            text.OffsetX = left;
            text.OffsetY = offset.Y + (isSubscript ? 6 : 0);
            left += Lettering.WidthOf(piece, text.LabelFontSize) + (isSubscript ? 4 : 1);
        }
    }

    private bool IsDrawable(DataPoint point) => double.IsFinite(X(point.X)) && double.IsFinite(Y(point.Y));

    private double X(double value) => figure.LogX ? Math.Log10(value) : value;

    private double Y(double value) => figure.LogY ? Math.Log10(value) : value;

    /// <summary>The stretches of a curve between the points that have no value.</summary>
    private IEnumerable<DataPoint[]> Stretches(Series series)
    {
        var stretch = new List<DataPoint>();
        foreach (DataPoint point in series.Points.Append(new DataPoint(double.NaN, double.NaN)))
        {
            if (IsDrawable(point))
            {
                stretch.Add(point);
            }
            else if (stretch.Count > 0)
            {
                yield return [.. stretch];
                stretch.Clear();
            }
        }
    }

    private void AddIntervals(Plot plot, Series series)
    {
        Color color = Palette.ColorOf(series);
        foreach (DataPoint[] stretch in Stretches(series))
        {
            Coordinates[] lows = Array.ConvertAll(stretch, point => new Coordinates(
                X(point.X),
                Y(point.Low ?? point.Y)
            ));
            Coordinates[] highs = Array.ConvertAll(stretch, point => new Coordinates(
                X(point.X),
                Y(point.High ?? point.Y)
            ));
            if (series.HasBand && stretch.Length > 1)
            {
                Polygon band = plot.Add.Polygon([.. lows, .. Enumerable.Reverse(highs)]);
                band.FillColor = color.WithAlpha(0.08);
                band.LineWidth = 0;
                continue;
            }

            foreach ((Coordinates low, Coordinates high) in lows.Zip(highs).Where(ends => ends.Second.Y > ends.First.Y))
            {
                plot.Add.Line(low, high).LineColor = color.WithAlpha(0.45);
            }
        }
    }

    /// <summary>
    /// Lines and markers are apart, since markers would inherit the dashes, which Skia's SVG writer refuses aloud.
    /// </summary>
    private void AddCurve(Plot plot, Series series)
    {
        foreach (DataPoint[] stretch in Stretches(series))
        {
            Coordinates[] points = Array.ConvertAll(stretch, point => new Coordinates(X(point.X), Y(point.Y)));
            if (series.HasLine && points.Length > 1)
            {
                plot.Add.ScatterLine(points).LineStyle = Palette.LineOf(series);
            }

            if (series.HasMarkers || points.Length == 1)
            {
                plot.Add.Plottable(new MarkerSet(points, Palette.MarkerOf(series)));
            }
        }
    }

    /// <summary>
    /// A label goes to the left of its line if it would cross the next line or the edge, and lower down if it would
    /// meet the last label.
    /// </summary>
    private void AddLandmarks(Plot plot)
    {
        const float Gap = 4;
        float PixelOf(Landmark landmark) =>
            (float)((X(landmark.Value) - limits.Left) / limits.HorizontalSpan * dataWidth);

        Landmark[] shown =
        [
            .. figure
                .Landmarks.Where(landmark => PixelOf(landmark) >= 0 && PixelOf(landmark) <= dataWidth)
                .OrderBy(PixelOf),
        ];
        float lastRight = 0;
        int row = 0;
        foreach ((int index, Landmark landmark) in shown.Index())
        {
            // A narrow panel has room for the symbol alone.
            string label = dataWidth < 300 ? landmark.Label.Split(" = ")[0] : landmark.Label;
            float at = PixelOf(landmark);
            float width = Lettering.WidthOf(label, LabelSize);
            float roomToRight = (index + 1 < shown.Length ? PixelOf(shown[index + 1]) : dataWidth) - at;
            bool goesLeft = width + Gap > roomToRight && (at > width + Gap || at > dataWidth / 2);
            float offset = goesLeft ? -width - Gap : Gap;
            row = at + offset < lastRight && index > 0 ? row + 1 : 0;
            lastRight = at + offset + width + Gap;
            plot.Add.VerticalLine(X(landmark.Value), 1, Colors.Gray);
            Label(plot, label, X(landmark.Value), limits.Top, new PixelOffset(offset, 2 + (row * (LabelSize + 3))));
        }
    }

    /// <summary>Markers with a paint of their own, which no dashed line has touched.</summary>
    private sealed class MarkerSet(Coordinates[] points, MarkerStyle style) : IPlottable
    {
        public bool IsVisible { get; set; } = true;

        public IAxes Axes { get; set; } = new Axes();

        public IEnumerable<LegendItem> LegendItems => [];

        public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

        public void Render(RenderPack rp)
        {
            using Paint paint = Paint.NewDisposablePaint();
            Drawing.DrawMarkers(rp.Canvas, paint, points.Select(Axes.GetPixel), style);
        }
    }
}
