using ScottPlot;
using SkiaSharp;

namespace SpColor.Harness.Presentation;

/// <summary>One legend for all panels, in rows under them.</summary>
internal sealed class Legend
{
    /// <summary>A longer legend would dwarf the plot.</summary>
    private const int MostEntries = 24;

    private const float RowHeight = 22;
    private const float SampleWidth = 38;
    private const float Spacing = 26;
    private const float FontSize = 13;

    private readonly List<List<(Series Series, float Width)>> rows = [];
    private readonly float width;

    public Legend(Figure figure, float width)
    {
        this.width = width;
        foreach (
            Series series in figure
                .Series.Where(series => series.Label.Length > 0)
                .DistinctBy(series => series.Label)
                .Take(MostEntries)
        )
        {
            float entryWidth = SampleWidth + Lettering.WidthOf(series.Label, FontSize) + Spacing;
            if (rows.Count == 0 || rows[^1].Sum(entry => entry.Width) + entryWidth > width)
            {
                rows.Add([]);
            }

            rows[^1].Add((series, entryWidth));
        }
    }

    public float Height => (rows.Count * RowHeight) + 8;

    public void Draw(SKCanvas canvas, float top)
    {
        foreach ((int index, List<(Series Series, float Width)> row) in rows.Index())
        {
            float left = (width - row.Sum(entry => entry.Width) + Spacing) / 2;
            float middle = top + ((index + 0.5f) * RowHeight);
            foreach ((Series series, float entryWidth) in row)
            {
                DrawSample(canvas, series, left, middle);
                Lettering.Draw(canvas, series.Label, left + SampleWidth, middle + (FontSize / 3), FontSize);
                left += entryWidth;
            }
        }
    }

    private static void DrawSample(SKCanvas canvas, Series series, float left, float middle)
    {
        float right = left + SampleWidth - 6;
        if (series.HasLine)
        {
            // A path, since Skia's SVG writer cannot dash a bare line.
            using var path = new SKPath();
            path.MoveTo(left, middle);
            path.LineTo(right, middle);
            using Paint linePaint = Paint.NewDisposablePaint();
            Drawing.DrawPath(canvas, linePaint, path, Palette.LineOf(series));
        }

        if (series.HasMarkers)
        {
            using Paint markerPaint = Paint.NewDisposablePaint();
            Drawing.DrawMarker(canvas, markerPaint, new Pixel((left + right) / 2, middle), Palette.MarkerOf(series));
        }
    }
}
