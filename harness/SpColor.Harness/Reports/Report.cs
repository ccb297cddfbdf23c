using SpColor.CommandLine;
using SpColor.Harness.Experiments;
using SpColor.Harness.Placing;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Reports;

/// <summary>Everything that one or more experiment folders have recorded, as tables, plots and one page.</summary>
internal sealed class Report
{
    /// <summary>Longer lists are cut on the screen and the page, and whole in their CSV files.</summary>
    private const int MostListedRows = 20;

    private readonly MergedFolders merged;
    private readonly Summary summary;
    private readonly Tables tables;
    private readonly (string Headline, TextTable? Table)[] problems;

    public Report(IEnumerable<ExperimentFolder> folders)
    {
        merged = new MergedFolders(folders);
        summary = new Summary(merged.Plan, merged.Trials);
        tables = new Tables(summary);
        problems = [.. FindProblems()];
    }

    public bool HasErrors => summary.Errors.Length > 0;

    private Plan Plan => merged.Plan;

    private string? Thinning =>
        summary.ShownPoints.Length < summary.Points.Length
            ? $"Densities with fewer than {Summary.FewestShownTrials} trials are only in summary.csv. They enter the fits too."
            : null;

    public void Show()
    {
        Entry.Print(Plan.Description);
        if (Plan.Files is not null)
        {
            Terminal.Show(tables.ByInstance);
            Entry.Print("");
        }

        Terminal.Show(tables.Readable);
        if (Thinning is not null)
        {
            Entry.Print(Thinning);
        }

        ShowIfAny("The time to solution at 99%:", tables.TimeToSolution);
        ShowIfAny("The files by size and density:", tables.ReadableGroups);
        ShowIfAny("Where success falls to 50%, with a 95% interval:", tables.HalfPoints);
        ShowIfAny("Those points extrapolated to large N, with one standard error:", tables.Thresholds);
        ShowIfAny("One curve in (α − threshold)·N^(1/nu) for all sizes, with one standard error:", tables.Scaling);
        foreach ((string headline, TextTable? table) in problems)
        {
            Entry.Print($"\n{headline}");
            if (table is not null)
            {
                Terminal.Show(table);
            }
        }
    }

    /// <summary>Returns the path of the page.</summary>
    public string Write(string destination) => UserError.Guard(destination, "write the report", () =>
        {
            Directory.CreateDirectory(destination);
            void Save(string name, string text) => File.WriteAllText(Path.Combine(destination, name), text);
            Save("summary.csv", tables.Data.ToCsv());
            Save("summary.md", tables.Readable.ToMarkdown());
            Save("summary.tex", tables.Readable.ToLatex());
            Save("errors.csv", tables.Errors.ToCsv());
            Save("missing.csv", tables.Missing.ToCsv());
            Save("half-points.csv", tables.HalfPoints.ToCsv());
            Save("thresholds.csv", tables.Thresholds.ToCsv());
            Save("scaling.csv", tables.Scaling.ToCsv());
            if (Plan.Files is not null)
            {
                Save("groups.csv", tables.Groups.ToCsv());
                Save("time-to-solution.csv", tables.TimeToSolution.ToCsv());
                Save("instances.csv", tables.Runs.ToCsv());
                Save("instances.md", tables.ByInstance.ToMarkdown());
                Save("instances.tex", tables.ByInstance.ToLatex());
            }

            string path = Path.Combine(destination, "report.html");
            Page(destination).Save(path);
            return path;
        });

    private static TextTable Shortened(TextTable table) => table with { Rows = [.. table.Rows.Take(MostListedRows)] };

    private static void ShowIfAny(string headline, TextTable table)
    {
        if (table.Rows.Count > 0)
        {
            Entry.Print($"\n{headline}");
            Terminal.Show(table);
        }
    }

    private IEnumerable<(string, TextTable?)> FindProblems()
    {
        if (HasErrors)
        {
            yield return (
                $"{summary.Errors.Length} trials are errors (all in errors.csv). What the solvers printed is kept under errors/.",
                Shortened(tables.Errors)
            );
        }

        if (summary.MissingCount > 0)
        {
            IEnumerable<int> splits = merged.Folders.SelectMany(folder => folder.ShardCounts()).Distinct();
            string shards = string.Concat(
                splits.Select(count =>
                    $" Unfinished shards of {count}: {Tables.Ranges(summary.ShardsWithWork(count))}."
                )
            );
            yield return (
                $"{summary.MissingCount} trials are missing (all in missing.csv). Run the sweep again to add them.{shards}",
                Shortened(tables.Missing)
            );
        }

        foreach (int size in Plan.Auto is null ? [] : Plan.Vertices)
        {
            Placer placer = summary.PlacerAt(size);

            // Of several folders, some may not have been asked for that many.
            if (placer.GoesOn && merged.Folders.Length == 1)
            {
                yield return (
                    $"At N = {size}, only {Plan.Auto!.TrialsAt(size)} of {Plan.Trials} trials are placed. Run the sweep again to add the rest.",
                    null
                );
            }

            foreach (string solver in placer.WithoutFall)
            {
                yield return (
                    $"At N = {size}, the success of {solver} does not fall to 50% between α = {placer.From} and {placer.To}.",
                    null
                );
            }
        }

        foreach (
            IGrouping<string, Trial> unproved in summary
                .Cells.SelectMany(cell => cell.Trials)
                .Where(trial => trial.Detail == Trial.WithoutProof)
                .GroupBy(trial => trial.Solver)
        )
        {
            yield return (
                $"In {unproved.Count()} trials, {unproved.Key} {Trial.WithoutProof}. They count as unknown; its command must write one to {{proof}}.",
                null
            );
        }

        if (summary.MixesEnsembles)
        {
            yield return (
                "The files differ in the kind or size of their constraints, and so make no curves. Give each kind its own sweep.",
                null
            );
        }

        string[] misnamed =
        [
            .. Plan
                .ActiveSolvers.Where(solver => Plan.Minimize && solver.IsNamedAlgorithm)
                .Select(solver => solver.Name),
        ];
        if (misnamed.Length > 0)
        {
            yield return (
                $"The counts under {string.Join(", ", misnamed)} may not be those algorithms' own. With --minimize, other engines may have run beside each.",
                null
            );
        }

        if (merged.RunTwice > 0)
        {
            yield return (
                $"{merged.RunTwice} trials were run in more than one folder, {merged.Disagreeing} of them with another outcome. Each counts once: an error or a retry if it has one, and otherwise as in the folder whose path sorts first.",
                null
            );
        }

        string[][] changed = [.. (Plan.Files ?? []).Where(file => file.HasChanged).Select(file => new[] { file.Name })];
        if (changed.Length > 0)
        {
            yield return (
                $"{changed.Length} files have changed since their trials. Run the sweep again to repeat those.",
                Shortened(new TextTable(["instance"], changed))
            );
        }
    }

    private HtmlPage Page(string destination)
    {
        var page = new HtmlPage($"spcolor sweep: {Plan.Description}");
        string cell =
            Plan.Files is not null ? "solver and file"
            : Plan.Auto is null ? "solver, size and α"
            : "solver and size";
        page.Paragraph(
            $"{summary.Cells.Sum(each => each.Trials.Length)} trials, of {Plan.Trials} planned for each {cell}, from seed {Plan.Seed}. All solvers got the same instances, and the harness checked every model{(Plan.Proofs ? " and every proof" : "")}."
        );
        foreach ((string headline, TextTable? table) in problems)
        {
            page.Warning(headline);
            if (table is not null)
            {
                page.Table(table);
            }
        }

        foreach ((Figure figure, string caption) in new ExperimentFigures(summary).All())
        {
            // Every plot gets its files, so that none is stale, but the page shows only those that say something.
            string svg = FigureRenderer.Save(figure, destination);
            if (!figure.IsEmpty)
            {
                page.Figure(svg, caption);
            }
        }

        void AddSection(string heading, string text, TextTable table)
        {
            if (table.Rows.Count > 0)
            {
                page.Heading(heading).Paragraph(text).Table(table);
            }
        }

        AddSection(
            "The 50% points",
            "From a logistic fit, with 95% profile-likelihood intervals. A curve that does not cross 50% is not listed.",
            tables.HalfPoints
        );
        AddSection(
            "Algorithmic thresholds",
            $"The 50% points extrapolated to large N under this sweep's limit, with one standard error. A solver needs {Extrapolation.FewestSizes} sizes for that.",
            tables.Thresholds
        );
        AddSection(
            "Finite-size scaling",
            "One logistic curve in (α − threshold)·N^(1/nu), fitted to all sizes at once, with one standard error.",
            tables.Scaling
        );
        AddSection("By instance", "The answer, and the median time to it.", tables.ByInstance);
        AddSection(
            "Time to solution",
            "The time within which repeated runs succeed with a chance of 99%. It is blank if no run did.",
            tables.TimeToSolution
        );
        AddSection("By size and density", "The first run on each file.", tables.ReadableGroups);
        AddSection(
            "Results",
            $"“Found” counts the checked answers with {new Curves(summary).Found}; “decided” counts solutions and UNSATISFIABLE answers. PAR-2 is the mean time, with twice the allowed time for no answer. {Thinning}",
            tables.Readable
        );
        return page.Heading("How it was run").Table(Provenance());
    }

    private TextTable Provenance()
    {
        RunRecord[] runs = [.. merged.Folders.SelectMany(folder => folder.ReadRuns())];
        var rows = new List<string[]>();
        void AddFacts(string label, Func<RunRecord, string> read) =>
            rows.AddRange(runs.Select(read).Distinct().Take(MostListedRows).Select(value => new[] { label, value }));

        AddFacts("command", run => run.Command);
        AddFacts("solver", run => run.Solver);
        foreach (
            SolverSpec solver in Plan.ActiveSolvers.Where(solver => (solver.Command ?? solver.Options) is not null)
        )
        {
            rows.Add([
                solver.Name,
                solver.Formerly is null ? solver.Recipe : $"{solver.Recipe} (before a correction: {solver.Formerly})",
            ]);
        }

        AddFacts("harness", run => run.Harness);
        AddFacts("hardware", run => run.Hardware);
        return new TextTable(["what", "value"], rows);
    }
}
