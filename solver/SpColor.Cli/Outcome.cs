namespace SpColor.Cli;

/// <summary>What a run reports: the solver's result, or its last progress if the result did not come in time.</summary>
internal sealed record Outcome(SolveResult? Result, SolverProgress Progress)
{
    public SolveStatus Status => Result?.Status ?? SolveStatus.Unknown;

    public SolverProgress Statistics => Result?.Statistics ?? Progress;

    public string? Engine => Result?.Engine ?? Statistics.Finder;

    /// <summary>The numbers of the <c>v</c> lines.</summary>
    public IEnumerable<int>? Terms =>
        Result?.Colors ?? Result?.Values?.Select((value, index) => value ? index + 1 : -(index + 1));

    /// <summary>Of the colors in use, in ascending order. Null without a coloring.</summary>
    public int[]? ClassSizes =>
        field ??= Result?.Colors?.CountBy(color => color).Select(size => size.Value).Order().ToArray();

    /// <summary>True is color 1.</summary>
    public IEnumerable<int>? Colors => Result?.Colors ?? Result?.Values?.Select(value => value ? 1 : 2);
}
