using SpColor.CommandLine;
using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>Everything that one or more experiment folders have recorded, as tables, plots and one page.</summary>
internal sealed class Report
{
    /// <summary>
    /// Longer lists of errors and gaps are cut on the screen and the page, and whole in their CSV files.
    /// </summary>
    private const int MostListedRows = 20;

    private readonly IReadOnlyList<ExperimentFolder> folders;
    private readonly Summary summary;

    public Report(IReadOnlyList<ExperimentFolder> folders)
    {
        this.folders = folders;
        Plan? joined = null;
        var trials = new TrialSet();
        foreach (ExperimentFolder folder in folders)
        {
            Plan plan = folder.ReadPlan()
                ?? throw new UserError($"{folder.Path}: not a sweep's folder: it has no plan.json");
            joined = joined?.ExtendedBy(plan, folders[0].Path) ?? plan;
            folder.ReadTrials(trials);
        }

        summary = new Summary(joined!, trials);
    }

    public bool HasErrors => summary.Errors.Rows.Count > 0;

    public void Show()
    {
        Entry.Print(summary.Plan.Description);
        Terminal.Show(summary.Readable);
        if (summary.HalfPoints.Rows.Count > 0)
        {
            Entry.Print("\nWhere success falls to 50%, with a 95% interval:");
            Terminal.Show(summary.HalfPoints);
        }

        foreach ((string headline, TextTable table) in Problems())
        {
            Entry.Print($"\n{headline}");
            Terminal.Show(table);
        }
    }

    /// <summary>Returns the path of the page.</summary>
    public string Write(string destination) => UserError.Guard(destination, "write the report", () =>
        {
            Directory.CreateDirectory(destination);
            void Save(string name, string text) => File.WriteAllText(Path.Combine(destination, name), text);
            Save("summary.csv", summary.Data.ToCsv());
            Save("summary.md", summary.Readable.ToMarkdown());
            Save("summary.tex", summary.Readable.ToLatex());
            Save("half-points.csv", summary.HalfPoints.ToCsv());
            Save("errors.csv", summary.Errors.ToCsv());
            Save("missing.csv", summary.Missing.ToCsv());
            string path = Path.Combine(destination, "report.html");
            Page(destination).Save(path);
            return path;
        });

    private static TextTable Shortened(TextTable table) => table with { Rows = [.. table.Rows.Take(MostListedRows)] };

    private IEnumerable<(string Headline, TextTable Table)> Problems()
    {
        if (HasErrors)
        {
            yield return (
                $"{summary.Errors.Rows.Count} trials are errors (all in errors.csv). Their instances are kept under errors/.",
                Shortened(summary.Errors)
            );
        }

        if (summary.MissingCount > 0)
        {
            string shards = string.Concat(
                folders
                    .SelectMany(folder => folder.ShardCounts())
                    .Distinct()
                    .Select(count => $" Unfinished shards of {count}: {summary.ShardsWithWork(count)}.")
            );
            yield return (
                $"{summary.MissingCount} trials are missing (all in missing.csv). Run the sweep again to add them.{shards}",
                Shortened(summary.Missing)
            );
        }
    }

    private HtmlPage Page(string destination)
    {
        Plan plan = summary.Plan;
        HtmlPage page = new HtmlPage($"spcolor sweep: {plan.Description}").Paragraph(
            $"{summary.Cells.Sum(cell => cell.Trials.Length)} trials, of {plan.Trials} planned for each solver, size and α, from seed {plan.Seed}. All solvers got the same instances, and the harness checked every model."
        );
        foreach ((string headline, TextTable table) in Problems())
        {
            page.Warning(headline).Table(table);
        }

        foreach ((Figure figure, string caption) in new ExperimentFigures(summary).All())
        {
            page.Figure(FigureRenderer.Save(figure, destination), caption);
        }

        RunRecord[] runs = [.. folders.SelectMany(folder => folder.ReadRuns())];
        IEnumerable<string[]> Facts(string label, Func<RunRecord, string> read) =>
            runs.Select(read).Distinct().Take(MostListedRows).Select(value => new[] { label, value });
        return page.Heading("The 50% points")
            .Paragraph(
                "From a logistic fit, with 95% profile-likelihood intervals. A curve that does not cross 50% is not listed."
            )
            .Table(summary.HalfPoints)
            .Heading("Results")
            .Paragraph(
                "“Found” counts checked solutions; “decided” adds UNSATISFIABLE answers. PAR-2 is the mean time, with twice the timeout for no answer."
            )
            .Table(summary.Readable)
            .Heading("How it was run")
            .Table(
                new TextTable(
                    ["what", "value"],
                    [
                        .. Facts("command", run => run.Command),
                        .. Facts("solver", run => run.Solver),
                        .. plan
                            .Solvers.Where(solver => solver.Command is not null)
                            .Select(solver => new[] { solver.Name, solver.Command! }),
                        .. Facts("harness", run => run.Harness),
                        .. Facts("hardware", run => run.Hardware),
                    ]
                )
            );
    }
}
