using SpColor.Harness.Experiments;

namespace SpColor.Harness.Reports;

/// <summary>One way to say what a trial took.</summary>
/// <param name="Stem">The start of its plots' names.</param>
/// <param name="Name">For captions.</param>
/// <param name="Axis">The label of its axis.</param>
/// <param name="Of">Null where the solver does not report it.</param>
internal sealed record Measure(string Stem, string Name, string Axis, Func<Trial, double?> Of)
{
    public static Measure Wall { get; } = new("time", "wall time", "seconds to an answer", trial => trial.WallSeconds);

    public static Measure Search { get; } =
        new("search", "time of spcolor's search, without its start and the reading,", "seconds of search", trial =>
            trial.SearchSeconds
        );

    public static Measure Work { get; } = new("work", "counted work of spcolor", "units of work", trial => trial.Work);
}
