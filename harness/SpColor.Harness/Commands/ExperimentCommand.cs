using System.Runtime.InteropServices;
using CommandLine;
using SpColor.CommandLine;
using SpColor.Harness.Clusters;
using SpColor.Harness.Experiments;
using SpColor.Harness.Placing;
using SpColor.Harness.Presentation;
using SpColor.Harness.Reports;
using SpColor.Harness.Running;

namespace SpColor.Harness.Commands;

internal sealed class ExperimentCommand : PlanArguments, ICommand
{
    private const int InterruptedExitCode = 130;

    public static string Synopsis =>
        "(--vertices LIST --alpha LIST | --instances PATH...) --out DIR [options] [-- SBATCH-OPTIONS]";

    public static string Summary =>
        "Time solvers on random instances or on files. The same command resumes; a larger one extends.";

    public static OptionGroup[] Groups =>
        [
            new("The folder", "out retry-errors"),
            new("Random instances; --colors and --seed also apply to files", $"vertices alpha {EnsembleOptions}"),
            new(
                "Your own files",
                $"instances {InputArguments.ReadingOptions} weights maximize {InputArguments.RuleOptions}"
            ),
            new("Solvers", "solvers variant external drop"),
            new("Trials", "trials timeout work minimize target proofs"),
            new("Running in parallel", "jobs shard slurm tasks max-running"),
        ];

    public static string Examples =>
        """
            spcolor-harness sweep --vertices 100,1000 --alpha 1.9:2.2:0.05 --solvers auto,sid,dp --out runs
            spcolor-harness sweep --vertices 1000,3000,10000 --alpha auto --work 5e8 --out fall
            spcolor-harness sweep --out runs --external 'cadical=cadical {cnf}'
            spcolor-harness sweep --instances benchmarks --solvers auto --variant 'two=--threads 2' --out mine
            spcolor-harness sweep --out runs --trials 1000 --slurm -- --partition=short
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

    [Option("max-running", MetaValue = "N", HelpText = "with --slurm: at most N tasks at once")]
    public string? MaxRunning { get; set; }

    [Option(
        "retry-errors",
        HelpText = "run the trials that ended in an error again, under a corrected command if one is given"
    )]
    public bool RetriesErrors { get; set; }

    [Option("deal", MetaValue = "FILE", Hidden = true, HelpText = "set by --slurm: the instances of each task")]
    public string? DealFile { get; set; }

    public int Execute(string[] operands)
    {
        int jobs = OptionValue.Whole("--jobs", Jobs ?? "1", 1, 1024);
        var folder = new ExperimentFolder(Out);
        Slurm? slurm = ParseSlurm(folder, operands, jobs);
        Shard shard = Part is null ? Shard.Whole : Shard.Parse(Part);
        Plan? stored = folder.ReadPlan();
        if (DealFile is not null)
        {
            // A task of an array runs the plan as it was submitted, and leaves any change to the next submission.
            Plan submitted = stored ?? throw new UserError($"{Out}: not a sweep's folder: it has no plan.json");
            return RunHere(folder, () => submitted, shard with { Hand = Deal.ReadHand(DealFile, shard.Number) }, jobs);
        }

        Plan asked = ParsePlan(stored, Out);
        if (slurm is not null)
        {
            return Submit(folder, asked, slurm);
        }

        Slurm.RefuseWhileQueued(folder);
        return RunHere(
            folder,
            () => shard == Shard.Whole ? folder.Adopt(asked, RetriesErrors) : AdoptWhole(folder, asked),
            shard,
            jobs
        );
    }

    private static RunRecord ThisRun()
    {
        string command = ShellWords.Join([Verb.Program, .. Environment.GetCommandLineArgs()[1..]]);
        return RunRecord.Here(command, Programs.Call([.. Programs.Solver(), "--version"]));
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

    /// <summary>For several writers, none of which can wait for the others' results to place its trials.</summary>
    private static Plan WithAllPlaced(ExperimentFolder folder, Plan plan) =>
        plan.Auto is null ? plan : Placer.AllRounds(plan, folder.ReadTrials());

    private Plan AdoptWhole(ExperimentFolder folder, Plan asked) =>
        folder.Adopt(asked, RetriesErrors, plan => WithAllPlaced(folder, plan));

    private int RunHere(ExperimentFolder folder, Func<Plan> adopt, Shard shard, int jobs)
    {
        RunRecord run = ThisRun();

        // The shard is claimed first, so that a second writer is refused before it changes the plan.
        using var log = new TrialLog(folder, shard);
        Plan plan = adopt();
        using var runner = new ExperimentRunner(folder, plan, shard, log, RetriesErrors);
        folder.Record(run, shard);
        if (!RunUntilInterrupted(runner, jobs))
        {
            Console.Error.WriteLine("interrupted; the finished trials are kept, and the same command resumes");
            return InterruptedExitCode;
        }

        return shard == Shard.Whole
            ? ReportCommand.Publish(new Report([folder]), Out)
            : ConcludeShard(plan, runner.Trials, shard);
    }

    private int Submit(ExperimentFolder folder, Plan asked, Slurm slurm)
    {
        RunRecord run = ThisRun();
        using FileLock turn = slurm.ClaimSubmission();
        Plan plan = slurm.IsTestOnly
            ? WithAllPlaced(folder, folder.Covering(asked, RetriesErrors))
            : AdoptWhole(folder, asked);
        PendingInstance[] pending = PendingInstance.In(plan, Shard.Whole, folder.ReadTrials(), RetriesErrors);
        if (pending.Length == 0)
        {
            Entry.Print("nothing is left to run, so nothing was submitted");
            return ReportCommand.Publish(new Report([folder]), Out);
        }

        if (!slurm.IsTestOnly)
        {
            folder.Record(run, Shard.Whole);
        }

        bool hasEnded = slurm.Submit(plan, pending, text => Entry.Print(text));
        if (!hasEnded)
        {
            return 0;
        }

        int left = PendingInstance.In(plan, Shard.Whole, folder.ReadTrials(), retriesErrors: false).Length;
        ReportCommand.Publish(new Report([folder]), Out);
        return left == 0
            ? 0
            : throw new UserError(
                $"the tasks left {left} instances undone; see the logs in {folder.PathOf("slurm")}, and submit again"
            );
    }

    private int ConcludeShard(Plan plan, TrialSet trials, Shard shard)
    {
        SolverSpec[] solvers = plan.ActiveSolvers;
        int errors = plan.Instances()
            .Where(shard.Holds)
            .Sum(key => solvers.Count(solver => trials.Find(key, solver.Name)?.Outcome == Outcome.Error));
        string next = $"see '{ShellWords.Join([Verb.Program, "report", Out])}'";
        return errors == 0
            ? Entry.Print($"shard {shard.Number}/{shard.Count} is complete; {next}")
            : throw new UserError($"{errors} trials of this shard are errors; {next}");
    }

    /// <summary>Null without <c>--slurm</c>.</summary>
    private Slurm? ParseSlurm(ExperimentFolder folder, string[] sbatchOptions, int jobs)
    {
        if (!OnSlurm)
        {
            if (sbatchOptions.Length > 0)
            {
                throw new UserError(
                    $"unexpected argument '{sbatchOptions[0]}'; lists are split by commas, and sbatch options need --slurm"
                );
            }

            return (Tasks ?? MaxRunning) is null
                ? null
                : throw new UserError($"{(Tasks is null ? "--max-running" : "--tasks")} needs --slurm");
        }

        if (Part is not null)
        {
            throw new UserError("--slurm makes its own shards; drop --shard");
        }

        if (Programs.Find("sbatch") is null)
        {
            throw new UserError("--slurm needs Slurm's sbatch on PATH");
        }

        return new Slurm(folder, new SbatchOptions(sbatchOptions))
        {
            Jobs = jobs,
            Tasks = Tasks is null ? null : OptionValue.Whole("--tasks", Tasks, 1, int.MaxValue),
            MaxRunning = MaxRunning is null ? null : OptionValue.Whole("--max-running", MaxRunning, 1, int.MaxValue),
            RetriesErrors = RetriesErrors,
        };
    }
}
