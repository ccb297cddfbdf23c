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

    /// <summary>Whether the intervals are drawn as one band, and not as a bar at each point.</summary>
    public bool HasBand { get; init; }

    /// <summary>The heading of the panel that it is drawn in. A figure's panels share their axes.</summary>
    public string Panel { get; init; } = "";
}

/// <summary>A labelled line across a plot, at a value of one axis.</summary>
internal readonly record struct Landmark(string Label, double Value);

/// <summary>A plot's content, apart from how it is drawn. <paramref name="Name"/> is the stem of its files.</summary>
internal sealed record Figure(string Name, string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    /// <summary>Vertical lines, drawn where they fall within the data.</summary>
    public IReadOnlyList<Landmark> Landmarks { get; init; } = [];

    /// <summary>Horizontal lines, which the axis is widened to show.</summary>
    public IReadOnlyList<Landmark> Levels { get; init; } = [];

    /// <summary>Whether the values are shares, so that the axis runs from 0 to 1.</summary>
    public bool IsShare { get; init; }

    /// <summary>Whether x counts things, so that its ticks are whole numbers.</summary>
    public bool CountsX { get; init; }

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    public bool IsEmpty => !Series.Any(series => series.Points.Any(point => double.IsFinite(point.X + point.Y)));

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
