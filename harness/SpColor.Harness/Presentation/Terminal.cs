using System.Diagnostics;
using SpColor.CommandLine;
using Spectre.Console;

namespace SpColor.Harness.Presentation;

/// <summary>
/// Tables on standard output and progress on standard error: live at a terminal, plain lines otherwise.
/// </summary>
internal static class Terminal
{
    private static readonly TimeSpan PlainLineInterval = TimeSpan.FromSeconds(5);

    public static void Show(TextTable content)
    {
        content = new TextTable(
            content.Headers,
            [.. content.Rows.Select(row => Array.ConvertAll(row, TextTable.OnOneLine))]
        );
        if (Console.IsOutputRedirected)
        {
            string[][] rows = [content.Headers, .. content.Rows];
            int[] widths = [.. content.Headers.Select((_, column) => rows.Max(row => row[column].Length))];
            Entry.Print(
                string.Join(
                    '\n',
                    rows.Select(row =>
                        string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd()
                    )
                )
            );
            return;
        }

        var table = new Table { Border = TableBorder.Simple };
        table.AddColumns([
            .. content.Headers.Select(header => new TableColumn(
                new Text(header, new Style(decoration: Decoration.Bold))
            )
            {
                Padding = new Padding(0, 0),
            }),
        ]);
        foreach (string[] row in content.Rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        AnsiConsole.Write(table);
    }

    /// <summary>
    /// Runs the work with a callback that takes a stage's name, and how many of how many steps are done.
    /// </summary>
    public static T WithProgress<T>(Func<Action<string, int, int>, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) }
        );
        var clock = new StageClock();
        if (
            Console.IsErrorRedirected
            || !console.Profile.Capabilities.Interactive
            || !console.Profile.Capabilities.Ansi
        )
        {
            var sinceLine = Stopwatch.StartNew();
            return work(
                (stage, done, total) =>
                {
                    string line = clock.Describe(stage, done, total);
                    if (done == total || sinceLine.Elapsed > PlainLineInterval)
                    {
                        Console.Error.WriteLine(line);
                        sinceLine.Restart();
                    }
                }
            );
        }

        return console
            .Progress()
            .AutoClear(true)
            .Columns(new SpinnerColumn(), new ProgressBarColumn { Width = 20 }, new TaskDescriptionColumn())
            .Start(context =>
            {
                ProgressTask bar = context.AddTask("starting");
                return work(
                    (stage, done, total) =>
                    {
                        // The bar is kept short of its end, which would stop it for later stages.
                        bar.Description = Markup.Escape(clock.Describe(stage, done, total));
                        bar.Value = 99.9 * done / Math.Max(1, total);
                    }
                );
            });
    }

    /// <summary>
    /// Estimates the time left from a stage's mean pace, since single trials differ by orders of magnitude.
    /// </summary>
    private sealed class StageClock
    {
        private readonly Stopwatch watch = Stopwatch.StartNew();

        public string Describe(string stage, int done, int total)
        {
            TimeSpan elapsed = watch.Elapsed;
            if (done == total)
            {
                watch.Restart();
            }

            string time =
                done == total ? $"took {Format(elapsed)}"
                : done == 0 ? "started"
                : $"about {Format(elapsed * (total - done) / done)} left";
            return $"{stage}: {done}/{total}, {time}";
        }

        private static string Format(TimeSpan span) => $"{(long)span.TotalHours}:{span:mm\\:ss}";
    }
}
