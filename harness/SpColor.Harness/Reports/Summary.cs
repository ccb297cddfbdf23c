using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>An experiment's trials by solver, size and α, and the tables that follow from them.</summary>
internal sealed class Summary
{
    public Summary(Plan plan, TrialSet trials)
    {
        Plan = plan;
        ILookup<(string, int, decimal), Trial> recorded = trials
            .All.Where(trial => trial.Index < plan.Trials)
            .ToLookup(trial => (trial.Solver, trial.Vertices, trial.Alpha));
        Planned =
        [
            .. from solver in plan.Solvers
            from vertices in plan.Vertices
            from alpha in plan.Alphas
            select new Cell(
                solver.Name,
                vertices,
                alpha,
                [.. recorded[(solver.Name, vertices, alpha)].OrderBy(trial => trial.Index)],
                plan.Timeout
            ),
        ];
        Cells = Array.FindAll(Planned, cell => cell.Trials.Length > 0);
    }

    public Plan Plan { get; }

    /// <summary>The cells that have trials.</summary>
    public Cell[] Cells { get; }

    public long MissingCount => Planned.Sum(cell => (long)Plan.Trials - cell.Trials.Length);

    public IEnumerable<IGrouping<(string Solver, int Vertices), Cell>> Curves =>
        Cells.GroupBy(cell => (cell.Solver, cell.Vertices));

    /// <summary>summary.csv. Scripts rely on its columns.</summary>
    public TextTable Data =>
        new(
            [
                "solver",
                "vertices",
                "alpha",
                "trials",
                "sat",
                "unsat",
                "unknown",
                "errors",
                "successRate",
                "successLow",
                "successHigh",
                "decidedRate",
                "medianSeconds",
                "par2Seconds",
                "meanCpuSeconds",
                "peakMemoryKb",
            ],
            [
                .. Cells.Select(cell =>
                    new[]
                    {
                        cell.Solver,
                        $"{cell.Vertices}",
                        InstanceKey.TextOf(cell.Alpha),
                        $"{cell.Trials.Length}",
                        $"{cell.Count(Outcome.Sat)}",
                        $"{cell.Count(Outcome.Unsat)}",
                        $"{cell.Count(Outcome.Unknown)}",
                        $"{cell.Count(Outcome.Error)}",
                        Number(cell.Found.Rate),
                        Number(cell.Found.Interval.Low),
                        Number(cell.Found.Interval.High),
                        Number(cell.Decided.Rate),
                        Number(cell.MedianSeconds),
                        Number(cell.Par2),
                        Number(cell.Trials.Average(trial => trial.CpuSeconds)),
                        $"{cell.Trials.Max(trial => trial.PeakMemoryKb)}",
                    }
                ),
            ]
        );

    public TextTable Readable =>
        new(
            ["solver", "N", "α", "found", "95% interval", "decided", "median s", "PAR-2 s", "errors"],
            [
                .. Cells.Select(cell =>
                    new[]
                    {
                        cell.Solver,
                        $"{cell.Vertices}",
                        InstanceKey.TextOf(cell.Alpha),
                        $"{cell.Found.Successes}/{cell.Found.Total}",
                        cell.Found.Total == 0 ? "" : $"{cell.Found.Interval.Low:F2}–{cell.Found.Interval.High:F2}",
                        $"{cell.Decided.Successes}/{cell.Decided.Total}",
                        cell.Found.Total == 0 ? ""
                        : cell.MedianSeconds is null ? $">{Plan.Timeout}"
                        : $"{cell.MedianSeconds:F3}",
                        Number(cell.Par2, "F3"),
                        $"{cell.Count(Outcome.Error)}",
                    }
                ),
            ]
        );

    /// <summary>The 50% point of each curve that crosses it.</summary>
    public TextTable HalfPoints =>
        field ??= new(
            ["solver", "vertices", "alpha50", "low", "high"],
            [
                .. from curve in Curves
                let fit = HalfPoint.Fit([.. curve.Select(cell => ((double)cell.Alpha, cell.Found))])
                where fit is not null
                select new[]
                {
                    curve.Key.Solver,
                    $"{curve.Key.Vertices}",
                    Number(fit.Value.Alpha, "F4"),
                    Number(fit.Value.Low, "F4"),
                    Number(fit.Value.High, "F4"),
                },
            ]
        );

    public TextTable Errors =>
        field ??= new(
            ["solver", "instance", "error"],
            [
                .. Cells
                    .SelectMany(cell => cell.Trials)
                    .Where(trial => trial.Outcome == Outcome.Error)
                    .Select(trial => new[] { trial.Solver, $"{trial.Instance}", trial.Detail ?? "" }),
            ]
        );

    public TextTable Missing =>
        field ??= new(
            ["solver", "vertices", "alpha", "missing trials"],
            [
                .. Planned
                    .Where(cell => cell.Trials.Length < Plan.Trials)
                    .Select(cell =>
                        new[]
                        {
                            cell.Solver,
                            $"{cell.Vertices}",
                            InstanceKey.TextOf(cell.Alpha),
                            Ranges(MissingFrom(cell)),
                        }
                    ),
            ]
        );

    private Cell[] Planned { get; }

    /// <summary>Which of that many shards have trials left.</summary>
    public string ShardsWithWork(int count) =>
        Ranges(
            Planned
                .SelectMany(cell =>
                    MissingFrom(cell)
                        .Select(trial => Shard.Of(new InstanceKey(cell.Vertices, cell.Alpha, trial), count).Number)
                )
                .Distinct()
                .Order()
        );

    private static string Number(double? value, string format = "0.######") =>
        value is { } number && double.IsFinite(number) ? number.ToString(format, null) : "";

    /// <summary>Rising numbers as "0-3 7 9-10".</summary>
    private static string Ranges(IEnumerable<int> numbers) =>
        string.Join(
            ' ',
            numbers
                .Select((number, place) => (number, place))
                .GroupBy(entry => entry.number - entry.place, entry => entry.number)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    private IEnumerable<int> MissingFrom(Cell cell) =>
        Enumerable.Range(0, Plan.Trials).Except(cell.Trials.Select(trial => trial.Index));
}
