using SpColor.CommandLine;
using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>A summary as tables. Scripts rely on the columns of those that become CSV files.</summary>
internal sealed class Tables(Summary summary)
{
    private readonly Plan plan = summary.Plan;

    /// <summary>summary.csv. On files, the size and α are blank.</summary>
    public TextTable Data =>
        Build(
            summary.Cells,
            ("solver", cell => cell.Solver),
            ("vertices", cell => HasFiles ? "" : $"{cell.Vertices}"),
            ("alpha", cell => HasFiles ? "" : InstanceKey.TextOf(cell.Alpha)),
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
            (plan.Minimize ? "meanViolated" : null, cell => Number(cell.Violated?.Value)),
            (plan.FewestColors ? "meanColorsUsed" : null, cell => Number(cell.ColorsUsed)),
            (plan.FewestColors ? "meanColorsNeeded" : null, cell => Number(cell.ColorsNeeded))
        );

    public TextTable Readable =>
        field ??= Build(
            summary.Cells,
            ("solver", cell => cell.Solver),
            (HasFiles ? null : "N", cell => $"{cell.Vertices}"),
            (HasFiles ? null : "α", cell => InstanceKey.TextOf(cell.Alpha)),
            ("found", cell => $"{cell.Found.Successes}/{cell.Found.Total}"),
            (HasFiles ? null : "95% interval", cell =>
                cell.Found.Total == 0 ? "" : $"{cell.Found.Interval.Low:F2}–{cell.Found.Interval.High:F2}"
            ),
            ("decided", cell => $"{cell.Decided.Successes}/{cell.Decided.Total}"),
            ("median s", MedianText),
            ("PAR-2 s", cell => Number(cell.Par2, "F3")),
            (plan.Minimize ? "violated" : null, cell => Number(cell.Violated?.Value, "0.##")),
            (plan.FewestColors && !HasFiles ? "colors" : null, BoundsText),
            ("errors", cell => $"{cell.Count(Outcome.Error)}")
        );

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
            let trials = Ranges(summary.MissingOf(cell, solver))
            where trials.Length > 0
            select (Solver: solver, Cell: cell, Trials: trials),
            ("solver", gap => gap.Solver),
            (HasFiles ? "instance" : null, gap => $"{gap.Cell}"),
            (HasFiles ? null : "vertices", gap => $"{gap.Cell.Vertices}"),
            (HasFiles ? null : "alpha", gap => InstanceKey.TextOf(gap.Cell.Alpha)),
            ("missing trials", gap => gap.Trials)
        );

    /// <summary>instances.csv: a row for each run on a file.</summary>
    public TextTable Runs =>
        Build(
            from file in plan.Cells()
            from solver in summary.Solvers
            from trial in summary.TrialsOf(file, solver)
            select trial,
            ("instance", trial => trial.Instance!),
            ("solver", trial => trial.Solver),
            ("outcome", trial => OptionValue.NameOf(trial.Outcome)),
            ("wallSeconds", trial => Number(trial.WallSeconds)),
            ("cpuSeconds", trial => Number(trial.CpuSeconds)),
            ("peakMemoryKb", trial => $"{trial.PeakMemoryKb}"),
            ("trial", trial => $"{trial.Index}"),
            ("violated", trial => $"{trial.Value ?? trial.Violated}"),
            ("sweeps", trial => $"{trial.Sweeps}"),
            ("flips", trial => $"{trial.Flips}"),
            ("complexity", trial => Number(trial.Complexity)),
            (plan.FewestColors ? "colorsUsed" : null, trial => $"{trial.ColorsUsed}"),
            (plan.FewestColors ? "colorsNeeded" : null, trial => $"{trial.ColorsNeeded}")
        );

    /// <summary>A row for each file and a column for each solver.</summary>
    public TextTable ByInstance =>
        field ??= new TextTable(
            ["instance", .. summary.Solvers],
            [
                .. plan.Cells()
                    .Select(file =>
                        summary.Solvers.Select(solver => ResultText(file, solver)).Prepend($"{file}").ToArray()
                    ),
            ]
        );

    private bool HasFiles => plan.Files is not null;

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

    private string MedianText(Cell cell) =>
        cell switch
        {
            { Found.Total: 0 } => "",
            { MedianSeconds: double median } => $"{median:F3}",
            _ => $">{plan.Timeout}",
        };

    private string ResultText(InstanceKey file, string solver)
    {
        var cell = new Cell(solver, 0, 0, [.. summary.TrialsOf(file, solver)], plan.Timeout);
        if (cell.Trials.Length == 0 || cell.Count(Outcome.Error) > 0)
        {
            return cell.Trials.Length == 0 ? "" : "error";
        }

        string answer = OptionValue.NameOf(
            cell.Trials.FirstOrDefault(trial => trial.IsDecided)?.Outcome ?? Outcome.Unknown
        );
        string share = cell.Trials.Length > 1 ? $" {cell.Decided.Successes}/{cell.Decided.Total}" : "";
        string time = cell.MedianSeconds is { } median ? $" {median:F3} s" : "";
        string count = cell.Violated is { } violated ? $", {violated.Value:0.##} violated" : "";
        string colors = cell.ColorsUsed is null ? "" : $", {BoundsText(cell)} colors";
        return answer + share + time + count + colors;
    }
}
