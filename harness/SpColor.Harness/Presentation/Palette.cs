using ScottPlot;

namespace SpColor.Harness.Presentation;

/// <summary>Styles for print: color-blind safe, and with dashes and markers that survive gray.</summary>
internal static class Palette
{
    public const int Black = 6;

    // Okabe and Ito's palette, without its yellow.
    private static readonly Color[] Hues = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"],
        Color.FromHex
    );
    private static readonly LinePattern[] Dashes =
    [
        LinePattern.Solid,
        LinePattern.DenselyDashed,
        LinePattern.Dotted,
        LinePattern.Dashed,
    ];

    // Each is open or thin, and of another size, so that equal results show through one another.
    private static readonly (MarkerShape Shape, float Size)[] Markers =
    [
        (MarkerShape.FilledCircle, 6),
        (MarkerShape.OpenSquare, 9),
        (MarkerShape.OpenDiamond, 12),
        (MarkerShape.Eks, 10),
        (MarkerShape.OpenTriangleUp, 11),
    ];

    public static Color ColorOf(Series series) => Hues[series.Hue % Hues.Length];

    public static LineStyle LineOf(Series series) =>
        new()
        {
            Color = ColorOf(series),
            Width = 1.8f,
            Pattern = Dashes[series.Variant % Dashes.Length],
        };

    public static MarkerStyle MarkerOf(Series series)
    {
        (MarkerShape shape, float size) = Markers[series.Variant % Markers.Length];
        return new MarkerStyle(shape, size, ColorOf(series)) { LineWidth = 1.4f };
    }
}
