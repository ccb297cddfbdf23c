using CommandLine;
using SpColor.CommandLine;
using SpColor.Harness.Presentation;
using SpColor.Harness.Theory;

namespace SpColor.Harness.Commands;

internal sealed class ReproduceCommand : SamplingArguments, ICommand
{
    public static string Synopsis => "--out DIR [options]";

    public static string Summary => "Recompute the paper's data figures, and set its numbers beside the computed ones.";

    public static string Examples =>
        """
            spcolor-harness reproduce --out paper
            spcolor-harness reproduce --out paper --full
            """;

    [Option(
        'o',
        "out",
        Required = true,
        MetaValue = "DIR",
        HelpText = "where the plots, the CSV files and report.html go"
    )]
    public string Out { get; set; } = "";

    public int Execute(string[] operands)
    {
        UserError.Guard(Out, "create", () => Directory.CreateDirectory(Out));
        using var page = new OutputFile(Path.Combine(Out, PaperReport.PageName));
        PaperData data = InLab(lab => new PaperData(lab));
        page.Empty();
        UserError.Guard(Out, "write", () => PaperReport.Write(data, Out));
        Terminal.Show(PaperComparison.Of(data));
        return Entry.Print($"\nreport: {page.Path}");
    }
}
