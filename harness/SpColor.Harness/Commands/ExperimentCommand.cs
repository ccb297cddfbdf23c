using System.Runtime.InteropServices;
using CommandLine;
using SpColor.CommandLine;
using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;
using SpColor.Harness.Reports;
using SpColor.Harness.Running;

namespace SpColor.Harness.Commands;

internal sealed class ExperimentCommand : PlanArguments, ICommand
{
    private const int InterruptedExitCode = 130;

    public static string Synopsis => "--vertices LIST --alpha LIST --out DIR [options] [-- SBATCH-OPTIONS]";

    public static string Summary => "Time solvers on random instances. The same command resumes; a larger one extends.";

    public static string Examples =>
        """
            spcolor-harness sweep --vertices 100,1000 --alpha 1.9:2.2:0.05 --solvers auto,sid,dp --out runs
            spcolor-harness sweep --out runs --external 'cadical=cadical {cnf}'
            spcolor-harness sweep --out runs --trials 1000 --slurm -- --partition=short --time=30
            """;

    public static int MostOperands => int.MaxValue;

    [Option('o', "out", Required = true, MetaValue = "DIR", HelpText = "the sweep's folder")]
    public string Out { get; set; } = "";

    [Option('j', "jobs", MetaValue = "N", HelpText = "trials at a time; default 1")]
    public string? Jobs { get; set; }

    [Option("shard", MetaValue = "I/N", HelpText = "run only part I of N")]
    public string? Part { get; set; }

    [Option("slurm", HelpText = "submit a job array and a report job; what follows -- goes to sbatch")]
    public bool OnSlurm { get; set; }

    [Option("tasks", MetaValue = "N", HelpText = "with --slurm: the size of the array, within the cluster's limit")]
    public string? Tasks { get; set; }

    public int Execute(string[] operands)
    {
        int jobs = OptionValue.Whole("--jobs", Jobs ?? "1", 1, 1024);
        int? tasks = Tasks is null ? null : OptionValue.Whole("--tasks", Tasks, 1, int.MaxValue);
        Shard shard = Part is null ? Shard.Whole : Shard.Parse(Part);
        CheckSlurmUse(operands);

        var folder = new ExperimentFolder(Out);
        Plan asked = ParsePlan(folder.ReadPlan());
        var run = RunRecord.Here(
            ShellWords.Join([Verb.Program, .. Environment.GetCommandLineArgs()[1..]]),
            Programs.Call([.. Programs.Solver(), "--version"])
        );
        if (OnSlurm)
        {
            Plan plan = folder.Adopt(asked);
            folder.Record(run, shard);
            (int count, string array, string report) = new Slurm(folder, operands).Submit(plan, tasks, jobs);
            return Entry.Print(
                $"submitted array job {array} with {count} tasks, and report job {report}\nthe report will be {folder.PathOf("report.html")}"
            );
        }

        // The shard is claimed first, so that a second writer is refused before it changes the plan.
        using var log = new TrialLog(folder, shard);
        using var runner = new ExperimentRunner(folder, folder.Adopt(asked), shard, log);
        folder.Record(run, shard);
        if (!RunUntilInterrupted(runner, jobs))
        {
            Console.Error.WriteLine("interrupted; the finished trials are kept, and the same command resumes");
            return InterruptedExitCode;
        }

        return shard == Shard.Whole ? ReportCommand.Publish(new Report([folder]), Out) : ConcludeShard(runner, shard);
    }

    private static bool RunUntilInterrupted(ExperimentRunner runner, int jobs)
    {
        using var interruption = new CancellationTokenSource();
        void Interrupt(PosixSignalContext context)
        {
            context.Cancel = true;
            interruption.Cancel();
        }

        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        return Terminal.WithProgress(show =>
        {
            int total = runner.PendingCount,
                done = 0;
            try
            {
                show("trials", done, total);
                runner.Run(jobs, () => show("trials", ++done, total), interruption.Token);
                return true;
            }
            catch (OperationCanceledException)
            {
                return false;
            }
        });
    }

    private int ConcludeShard(ExperimentRunner runner, Shard shard)
    {
        int errors = runner.Trials.All.Count(trial => trial.Outcome == Outcome.Error && shard.Holds(trial.Instance));
        string next = $"see '{ShellWords.Join([Verb.Program, "report", Out])}'";
        return errors == 0
            ? Entry.Print($"shard {shard.Number}/{shard.Count} is complete; {next}")
            : throw new UserError($"{errors} trials of this shard are errors; {next}");
    }

    private void CheckSlurmUse(string[] sbatchOptions)
    {
        if (!OnSlurm && (sbatchOptions.Length > 0 || Tasks is not null))
        {
            throw new UserError(
                Tasks is null
                    ? $"unexpected argument '{sbatchOptions[0]}'; lists are split by commas, and sbatch options need --slurm"
                    : "--tasks needs --slurm"
            );
        }

        if (OnSlurm && Part is not null)
        {
            throw new UserError("--slurm makes its own shards; drop --shard");
        }

        if (OnSlurm && Programs.Find("sbatch") is null)
        {
            throw new UserError("--slurm needs Slurm's sbatch on PATH");
        }

        Slurm.CheckOptions(sbatchOptions);
    }
}
