using SpColor.CommandLine;
using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>A summary as tables. Scripts rely on the columns of those that become CSV files.</summary>
internal sealed class Tables(Summary summary)
{
    private readonly Plan plan = summary.Plan;

    /// <summary>summary.csv. On files, the size and α are blank.</summary>
    public TextTable Data => DataOf(summary.Cells, bySizeAndAlpha: !HasFiles);

    /// <summary>groups.csv: the same for the files of each size and density.</summary>
    public TextTable Groups => DataOf(summary.Points, bySizeAndAlpha: true);

    public TextTable Readable =>
        field ??= ReadableOf(HasFiles ? summary.Cells : summary.ShownPoints, bySizeAndAlpha: !HasFiles);

    public TextTable ReadableGroups => ReadableOf(HasFiles ? summary.Points : [], bySizeAndAlpha: true);

    public TextTable HalfPoints =>
        Build(
            summary.HalfPoints,
            ("solver", entry => entry.Solver),
            ("vertices", entry => $"{entry.Vertices}"),
            ("alpha50", entry => Number(entry.Point.Alpha, "F4")),
            ("low", entry => Number(entry.Point.Low, "F4")),
            ("high", entry => Number(entry.Point.High, "F4"))
        );

    public TextTable Thresholds =>
        Build(
            summary.Thresholds,
            ("solver", entry => entry.Solver),
            ("threshold", entry => Number(entry.Fit.Limit, "F4")),
            ("error", entry => Number(entry.Fit.Error, "F4")),
            ("power", entry => Number(entry.Fit.Power, "F2"))
        );

    public TextTable Scaling =>
        Build(
            summary.Collapses,
            ("solver", entry => entry.Solver),
            ("threshold", entry => Number(entry.Fit.Limit, "F4")),
            ("error", entry => Number(entry.Fit.LimitError, "F4")),
            ("nu", entry => Number(entry.Fit.Nu, "F2")),
            ("nuError", entry => Number(entry.Fit.NuError, "F2"))
        );

    /// <summary>No rows unless files were run several times.</summary>
    public TextTable TimeToSolution =>
        field ??= Build(
            from file in Files
            from solver in summary.Solvers
            where plan.Trials > 1
            select (file.Name, Runs: summary.OnFile(file, solver)),
            ("instance", entry => entry.Name),
            ("solver", entry => entry.Runs.Solver),
            ("runs", entry => $"{entry.Runs.Solved.Total}"),
            ("solved", entry => $"{entry.Runs.Solved.Successes}"),
            ("seconds99", entry => Number(entry.Runs.TimeToSolution, "F3"))
        );

    public TextTable Errors =>
        field ??= Build(
            summary.Errors,
            ("solver", trial => trial.Solver),
            ("instance", trial => $"{trial.Key}"),
            ("error", trial => trial.Detail ?? "")
        );

    public TextTable Missing =>
        field ??= Build(
            from solver in summary.Solvers
            from cell in plan.Cells()
            let trials = Ranges(summary.MissingOf(cell.First, cell.Trials, solver))
            where trials.Length > 0
            select (Solver: solver, Cell: cell.First, Trials: trials),
            ("solver", gap => gap.Solver),
            (HasFiles ? "instance" : null, gap => $"{gap.Cell}"),
            (HasFiles ? null : "vertices", gap => $"{gap.Cell.Vertices}"),
            (HasFiles ? null : "alpha", gap => InstanceKey.TextOf(gap.Cell.Alpha)),
            ("missing trials", gap => gap.Trials)
        );

    /// <summary>instances.csv: a row for each run on a file.</summary>
    public TextTable Runs =>
        Build(
            from file in Files
            from solver in summary.Solvers
            from trial in summary.OnFile(file, solver).Trials
            select trial,
            ("instance", trial => trial.Instance!),
            ("solver", trial => trial.Solver),
            ("outcome", trial => OptionValue.NameOf(trial.Outcome)),
            ("wallSeconds", trial => Number(trial.WallSeconds)),
            ("cpuSeconds", trial => Number(trial.CpuSeconds)),
            ("peakMemoryKb", trial => $"{trial.PeakMemoryKb}"),
            ("trial", trial => $"{trial.Index}"),
            ("violated", trial => $"{trial.Cost}"),
            ("sweeps", trial => $"{trial.Sweeps}"),
            ("flips", trial => $"{trial.Flips}"),
            ("complexity", trial => Number(trial.Complexity)),
            (plan.FewestColors ? "colorsUsed" : null, trial => $"{trial.ColorsUsed}"),
            (plan.FewestColors ? "colorsNeeded" : null, trial => $"{trial.ColorsNeeded}"),
            ("vertices", trial => $"{trial.Vertices}"),
            ("alpha", trial => InstanceKey.TextOf(trial.Alpha)),
            ("searchSeconds", trial => Number(trial.SearchSeconds)),
            ("work", trial => $"{trial.Work}"),
            (plan.Target is null ? null : "reachedTarget", trial => trial.IsSuccess ? "true" : "false")
        );

    /// <summary>A row for each file and a column for each solver.</summary>
    public TextTable ByInstance =>
        field ??= new TextTable(
            ["instance", .. summary.Solvers],
            [
                .. Files.Select(file =>
                    summary
                        .Solvers.Select(solver => ResultText(summary.OnFile(file, solver)))
                        .Prepend(file.Name)
                        .ToArray()
                ),
            ]
        );

    private bool HasFiles => plan.Files is not null;

    private InstanceFile[] Files => plan.Files ?? [];

    /// <summary>Rising numbers as "0-3 7 9-10".</summary>
    public static string Ranges(IEnumerable<int> numbers)
    {
        // Within a run of consecutive numbers, each exceeds its place by the same amount.
        IEnumerable<IGrouping<int, int>> runs = numbers
            .Index()
            .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item);
        return string.Join(
            ' ',
            runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );
    }

    /// <summary>A column without a header is left out.</summary>
    private static TextTable Build<T>(IEnumerable<T> items, params (string? Header, Func<T, string> Text)[] columns)
    {
        (string? Header, Func<T, string> Text)[] shown = Array.FindAll(columns, column => column.Header is not null);
        return new TextTable(
            Array.ConvertAll(shown, column => column.Header!),
            [.. items.Select(item => Array.ConvertAll(shown, column => column.Text(item)))]
        );
    }

    private static string Number(double? value, string format = "0.######") =>
        value is { } number && double.IsFinite(number) ? number.ToString(format, null) : "";

    private static string BoundsText(Cell cell) =>
        cell.ColorsNeeded < cell.ColorsUsed
            ? $"{cell.ColorsNeeded:0.##}–{cell.ColorsUsed:0.##}"
            : $"{cell.ColorsUsed:0.##}";

    private static string CostText(Cell cell, int moreDecimals) =>
        $"{cell.MeanCost(moreDecimals):0.############################}";

    private static string MedianText(Cell cell) =>
        cell switch
        {
            { MedianSeconds: double median } => $"{median:F3}",
            { Found.Total: > 0, Timeout: double timeout } => $">{timeout}",
            _ => "",
        };

    private static string ResultText(Cell cell)
    {
        if (cell.Trials.Length == 0 || cell.Count(Outcome.Error) > 0)
        {
            return cell.Trials.Length == 0 ? "" : "error";
        }

        Trial? decided = cell.Trials.FirstOrDefault(trial => trial.IsDecided);
        bool hasTarget = cell.Trials[0].ReachedTarget is not null;
        string answer =
            hasTarget ? (cell.Solved.Successes > 0 ? "reached" : "missed")
            : decided?.Value is not null ? "optimum"
            : OptionValue.NameOf(decided?.Outcome ?? Outcome.Unknown);
        string share = cell.Trials.Length > 1 ? $" {cell.Solved.Successes}/{cell.Solved.Total}" : "";
        string time = cell.MedianSeconds is { } median ? $" {median:F3} s" : "";
        string cost =
            cell.Violated is null ? ""
            : cell.HasValues ? $", value {CostText(cell, 2)}"
            : $", {CostText(cell, 2)} violated";
        string colors = cell.ColorsUsed is null ? "" : $", {BoundsText(cell)} colors";
        return answer + share + time + cost + colors;
    }

    private TextTable DataOf(Cell[] cells, bool bySizeAndAlpha) =>
        Build(
            cells,
            ("solver", cell => cell.Solver),
            ("vertices", cell => bySizeAndAlpha ? $"{cell.Vertices}" : ""),
            ("alpha", cell => bySizeAndAlpha ? InstanceKey.TextOf(cell.Alpha) : ""),
            ("trials", cell => $"{cell.Trials.Length}"),
            ("sat", cell => $"{cell.Count(Outcome.Sat)}"),
            ("unsat", cell => $"{cell.Count(Outcome.Unsat)}"),
            ("unknown", cell => $"{cell.Count(Outcome.Unknown)}"),
            ("errors", cell => $"{cell.Count(Outcome.Error)}"),
            ("successRate", cell => Number(cell.Found.Rate)),
            ("successLow", cell => Number(cell.Found.Interval.Low)),
            ("successHigh", cell => Number(cell.Found.Interval.High)),
            ("decidedRate", cell => Number(cell.Decided.Rate)),
            ("medianSeconds", cell => Number(cell.MedianSeconds)),
            ("par2Seconds", cell => Number(cell.Par2)),
            ("meanCpuSeconds", cell => Number(cell.MeanCpuSeconds)),
            ("peakMemoryKb", cell => $"{cell.PeakMemoryKb}"),
            (plan.Minimize ? "meanViolated" : null, cell => CostText(cell, 6)),
            (plan.FewestColors ? "meanColorsUsed" : null, cell => Number(cell.ColorsUsed)),
            (plan.FewestColors ? "meanColorsNeeded" : null, cell => Number(cell.ColorsNeeded)),
            ("medianSearchSeconds", cell => Number(cell.Quantile(Measure.Search, 0.5))),
            ("medianWork", cell => Number(cell.Quantile(Measure.Work, 0.5), "0")),
            (plan.Target is null ? null : "reachedTarget", cell => $"{cell.Found.Successes}")
        );

    private TextTable ReadableOf(Cell[] cells, bool bySizeAndAlpha) =>
        Build(
            cells,
            ("solver", cell => cell.Solver),
            (bySizeAndAlpha ? "N" : null, cell => $"{cell.Vertices}"),
            (bySizeAndAlpha ? "α" : null, cell => InstanceKey.TextOf(cell.Alpha)),
            ("found", cell => $"{cell.Found.Successes}/{cell.Found.Total}"),
            (bySizeAndAlpha ? "95% interval" : null, cell =>
                cell.Found.Total == 0 ? "" : $"{cell.Found.Interval.Low:F2}–{cell.Found.Interval.High:F2}"
            ),
            ("decided", cell => $"{cell.Decided.Successes}/{cell.Decided.Total}"),
            ("median s", MedianText),
            (plan.Work is null ? null : "search s", cell => Number(cell.Quantile(Measure.Search, 0.5), "F4")),
            (plan.Work is null ? null : "work", cell => Number(cell.Quantile(Measure.Work, 0.5), "0.0e0")),
            ("PAR-2 s", cell => Number(cell.Par2, "F3")),
            (
                !plan.Minimize ? null
                : cells.Any(cell => cell.HasValues) ? "value"
                : "violated",
                cell => CostText(cell, 2)
            ),
            (plan.FewestColors && bySizeAndAlpha ? "colors" : null, BoundsText),
            ("errors", cell => $"{cell.Count(Outcome.Error)}")
        );
}
