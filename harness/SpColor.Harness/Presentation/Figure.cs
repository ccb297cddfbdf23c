namespace SpColor.Harness.Presentation;

/// <summary>A point, with an interval from <paramref name="Low"/> to <paramref name="High"/> if it has one.</summary>
internal readonly record struct DataPoint(double X, double Y, double? Low = null, double? High = null);

/// <summary>
/// A curve. Curves of one <paramref name="Hue"/> share a color, and those of one <paramref name="Variant"/> a dash and
/// a marker.
/// </summary>
internal sealed record Series(string Label, IReadOnlyList<DataPoint> Points, int Hue = 0, int Variant = 0)
{
    public bool HasMarkers { get; init; } = true;

    public bool HasLine { get; init; } = true;
}

/// <summary>A labelled vertical line.</summary>
internal readonly record struct Landmark(string Label, double X);

/// <summary>A plot's content, apart from how it is drawn. <paramref name="Name"/> is the stem of its files.</summary>
internal sealed record Figure(string Name, string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    public IReadOnlyList<Landmark> Landmarks { get; init; } = [];

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    public TextTable ToTable() =>
        new(
            ["series", XLabel, YLabel, "low", "high"],
            [
                .. Series.SelectMany(series =>
                    series.Points.Select(point =>
                        new[] { series.Label, $"{point.X:G8}", $"{point.Y:G8}", $"{point.Low:G8}", $"{point.High:G8}" }
                    )
                ),
            ]
        );
}
