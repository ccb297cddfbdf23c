using CommandLine;
using SpColor.CommandLine;
using SpColor.Harness.Experiments;
using SpColor.Harness.Reports;

namespace SpColor.Harness.Commands;

internal sealed class ReportCommand : CommandArguments, ICommand
{
    public static string Synopsis => "DIR [DIR...] [options]";

    public static string Summary => "Write tables, plots and a page from whatever a sweep has finished.";

    public static string Examples =>
        """
            spcolor-harness report runs
            spcolor-harness report from-laptop from-cluster --out merged
            """;

    public static int FewestOperands => 1;

    public static int MostOperands => int.MaxValue;

    [Option('o', "out", MetaValue = "DIR", HelpText = "where the report goes; default: the first DIR")]
    public string? Out { get; set; }

    /// <summary>Writes the report and shows its table. Any error among the trials fails the command.</summary>
    public static int Publish(Report report, string destination)
    {
        string page = report.Write(destination);
        report.Show();
        Entry.Print($"\nreport: {page}");
        return report.HasErrors
            ? throw new UserError(
                $"some trials are errors; see {Path.Combine(destination, "errors.csv")}. --retry-errors runs them again, and --drop leaves a solver out"
            )
            : 0;
    }

    public int Execute(string[] operands) =>
        Publish(new Report([.. operands.Select(path => new ExperimentFolder(path))]), Out ?? operands[0]);
}
