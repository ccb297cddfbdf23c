using System.Text;
using ScottPlot;
using SkiaSharp;

namespace SpColor.Harness.Presentation;

/// <summary>
/// Lays out a <see cref="Figure"/>: the title, the panels in rows of up to three, the axes' names and the legend.
/// </summary>
internal sealed class FigureRenderer
{
    private const int Width = 900;
    private const int PngScale = 2;
    private const float TitleHeight = 30;
    private const float AxisNameSpace = 28;

    private readonly Figure figure;
    private readonly IGrouping<string, Series>[] panels;
    private readonly Legend legend;
    private readonly int columns;
    private readonly int rows;

    private FigureRenderer(Figure figure)
    {
        this.figure = figure;
        panels = [.. figure.Series.GroupBy(series => series.Panel)];
        legend = new Legend(figure, Width);
        columns = panels.Length == 4 ? 2 : Math.Clamp(panels.Length, 1, 3);
        rows = Math.Max(1, (panels.Length + columns - 1) / columns);
    }

    private float PanelHeight =>
        columns == 1 ? 450
        : rows == 1 ? 340
        : 270;

    private float PanelsBottom => TitleHeight + (rows * PanelHeight);

    private int Height => (int)(PanelsBottom + AxisNameSpace + legend.Height);

    /// <summary>Writes NAME.svg and NAME.png, and returns the SVG.</summary>
    public static string Save(Figure figure, string folder)
    {
        using var pause = new FinalizerPause();
        Lettering.Prepare();
        var renderer = new FigureRenderer(figure);
        string svg = renderer.ToSvg();
        File.WriteAllText(Path.Combine(folder, $"{figure.Name}.svg"), svg);
        File.WriteAllBytes(Path.Combine(folder, $"{figure.Name}.png"), renderer.ToPng());
        return svg;
    }

    private string ToSvg()
    {
        using var svg = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, Width, Height), svg))
        {
            Draw(canvas);
        }

        return Lettering.WithFallback(Encoding.UTF8.GetString(svg.ToArray()));
    }

    private byte[] ToPng()
    {
        using var surface = SKSurface.Create(new SKImageInfo(PngScale * Width, PngScale * Height));
        surface.Canvas.Scale(PngScale);
        Draw(surface.Canvas);
        using SKImage image = surface.Snapshot();
        using SKPixmap pixels = image.PeekPixels();

        // Filters take most of the time, and do not shrink a plot.
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 4))!;
        return png.ToArray();
    }

    private void Draw(SKCanvas canvas)
    {
        using var white = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, Width, Height, white);
        const float Middle = (Width + AxisNameSpace) / 2;
        float panelWidth = (Width - AxisNameSpace) / columns;
        var drawer = new PanelDrawer(figure, panelWidth);
        foreach ((int index, IGrouping<string, Series> panel) in panels.Index())
        {
            using Plot plot = drawer.Draw(hasHeading: panel.Key.Length > 0, panel);
            int saved = canvas.Save();
            canvas.Translate(
                AxisNameSpace + (index % columns * panelWidth),
                TitleHeight + (index / columns * PanelHeight)
            );
            plot.Render(canvas, (int)panelWidth, (int)PanelHeight);
            Lettering.Draw(canvas, panel.Key, drawer.Middle, 20, 14, SKTextAlign.Center);
            canvas.RestoreToCount(saved);
        }

        if (figure.IsEmpty)
        {
            Lettering.Draw(
                canvas,
                "no trial gives a point for this plot",
                Middle,
                PanelsBottom / 2,
                15,
                SKTextAlign.Center
            );
        }

        Lettering.Draw(canvas, figure.Title, Middle, TitleHeight - 8, 16, SKTextAlign.Center);
        Lettering.Draw(canvas, figure.XLabel, Middle, PanelsBottom + 16, 15, SKTextAlign.Center);
        legend.Draw(canvas, PanelsBottom + AxisNameSpace);

        canvas.Save();
        canvas.RotateDegrees(-90);
        Lettering.Draw(canvas, figure.YLabel, -(TitleHeight + PanelsBottom) / 2, 19, 15, SKTextAlign.Center);
        canvas.Restore();
    }
}
