namespace SpColor.Cli;

/// <summary>What a run reports: the solver's result, or its last progress if the result did not come in time.</summary>
internal sealed record Outcome(SolveResult? Result, SolverProgress Progress)
{
    public SolveStatus Status => Result?.Status ?? SolveStatus.Unknown;

    public SolverProgress Statistics => Result?.Statistics ?? Progress;

    public string? Engine => Result?.Engine ?? Statistics.Finder;

    /// <summary>The numbers of the <c>v</c> lines.</summary>
    public IEnumerable<int>? Terms => Result?.Colors ?? (Result?.Values is { } values ? LiteralsOf(values) : null);

    /// <summary>The same for each solution.</summary>
    public IEnumerable<IEnumerable<int>> Blocks =>
        SolutionCount > 0 ? Result!.Colorings.Concat(Result.Models.Select(LiteralsOf))
        : Terms is null ? []
        : [Terms];

    public int SolutionCount => Result?.Models.Count + Result?.Colorings.Count ?? 0;

    public IReadOnlyDictionary<int, int>? Start { get; init; }

    /// <summary>The variables that have their color from the start. Null without a start or an answer.</summary>
    public int? Kept =>
        Start is null ? null : Colors?.Where((color, index) => Start.GetValueOrDefault(index + 1) == color).Count();

    /// <summary>Of the colors in use, in ascending order. Null without a coloring.</summary>
    public int[]? ClassSizes =>
        field ??= Result?.Colors?.CountBy(color => color).Select(size => size.Value).Order().ToArray();

    /// <summary>True is color 1.</summary>
    public IEnumerable<int>? Colors => Result?.Colors ?? Result?.Values?.Select(value => value ? 1 : 2);

    private static IEnumerable<int> LiteralsOf(IReadOnlyList<bool> values) =>
        values.Select((value, index) => value ? index + 1 : -(index + 1));
}
