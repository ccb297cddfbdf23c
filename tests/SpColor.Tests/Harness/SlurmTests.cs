using SpColor.Harness.Clusters;
using SpColor.Harness.Experiments;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

/// <summary>Submission against a stand-in for sbatch. 'make test-slurm' uses the real one.</summary>
internal sealed class SlurmTests : ExperimentTest
{
    [TestCase(1100, 600, 1, 1001, 1001, 2)]
    [TestCase(1100, 60, 1, 1001, 74, 15)]
    [TestCase(1100, 400, 4, 1001, 138, 8)]
    [TestCase(3, 600, 1, 1001, 3, 1)]
    public void WorkIsDealtEvenlyWithinTheClustersLimit(
        int instances,
        double timeout,
        int jobs,
        int limit,
        int tasks,
        int largest
    )
    {
        var plan = new Plan(1, 1, EnsembleKind.Bicolor, 3, false, timeout, [10], [2m], instances, [new("dp")]);
        PendingInstance[] pending = PendingInstance.In(plan, Shard.Whole, new TrialSet(), retriesErrors: false);
        int count = new Slurm(new ExperimentFolder("d"), new SbatchOptions([])) { Jobs = jobs }.TaskCount(
            plan,
            pending,
            limit
        );
        List<PendingInstance>[] hands = Deal.Among(pending, count);
        Assert.That(hands.Select(hand => hand.Count), Has.Exactly(tasks).InRange(Math.Max(1, largest - 1), largest));
        Assert.That(
            hands.SelectMany(hand => hand).Select(instance => instance.Key.Trial).Order(),
            Is.EqualTo(Enumerable.Range(0, instances))
        );
    }

    [Test]
    public void TheLowerOfTheTwoLimitsHolds() =>
        Assert.That(
            ClusterLimits.TasksIn(
                "MaxArraySize            = 1001\nSchedulerParameters     = defer,max_array_tasks=300\n"
            ),
            Is.EqualTo(300)
        );

    [Test]
    public void TheReportJobFollowsTheArrayToItsCluster()
    {
        Assert.That(
            Run(Submission("echo '77;west'", "--max-running 2 -- -M east,west"), 0).Output,
            Does.Contain("array job 77 with 2 tasks")
        );
        string[] calls = Read("calls").Split('\n');
        Assert.That(calls[0], Does.Contain("--array=0-1%2 "));
        Assert.That(calls[1], Does.Contain("-M east,west --dependency=afterany:77 --clusters=west "));
    }

    [Test]
    public void ATestIsNotCalledASubmission()
    {
        Assert.That(
            Run(Submission("echo would start at noon >&2", "-- --test-only"), 0).Output,
            Does.Contain("at noon\nnothing was submitted")
        );
        Assert.That(File.ReadAllLines(PathOf("calls")), Has.Length.EqualTo(1));
        Assert.That(PathOf("d/plan.json"), Does.Not.Exist);
    }

    [TestCase("-- --quiet", "prints no job id")]
    [TestCase("-- -Q", "prints no job id")]
    [TestCase("-- --array=1-2", "sets sbatch's")]
    [TestCase("", "printed no job id")]
    public void ASubmissionWithoutAnIdIsNotReported(string options, string message) =>
        AssertRefused(Submission("true", options), message);

    [TestCase("", "--cpus-per-task=1 --time=13 ")]
    [TestCase("--jobs 2 --variant 'v=--threads 8' --tasks 1 -- -p long", "--cpus-per-task=16 --time=21 ")]
    [TestCase("--tasks 1 -- --partition=long,short", "--cpus-per-task=1 --time=10 ")]
    [TestCase("-- -t 5", "--cpus-per-task=1 -t 5 ")]
    public void ATaskGetsItsTimeAndItsThreads(string options, string passed)
    {
        Run(Submission("echo 77", options), 0);
        Assert.That(Read("calls").Split('\n')[0], Does.Contain(passed));
    }

    [Test]
    public void ASecondArrayWaitsForTheFirst()
    {
        Write(
            "squeue",
            "#!/bin/sh\ncat queue || { echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1; }"
        );
        Run($"chmod +x squeue; echo 77 > queue; {Submission("echo 77", "")}", 0);
        AssertRefused(Submission("echo 78", "--trials 9"), "array job 77 has not ended");
        AssertRefused("PATH=$PWD:$PATH spcolor-harness sweep --out d", "array job 77 has not ended");
        Assert.That(Read("d/plan.json"), Does.Contain("\"trials\": 4"));
        Run($"rm queue; {Submission("echo 78", "")}", 0);
    }

    [Test]
    public void TheArrayShrinksToTheLimitOnSubmittedJobs([Values(5, 12)] int tasks)
    {
        const string AtMostFive =
            "case \"$*\" in *--array=0-[5-9]*|*--array=0-1[0-9]*) echo 'sbatch: error: AssocMaxSubmitJobLimit' >&2; exit 1;; esac; echo 77";
        Assert.That(
            Run(Submission(AtMostFive, $"--tasks {tasks}"), 0).Output,
            Does.Contain("array job 77 with 4 tasks")
        );
        Assert.That(Directory.GetFiles(PathOf("d/slurm"), "deal*"), Has.Length.EqualTo(1));
    }

    [TestCase("--wait")]
    [TestCase("-vW")]
    public void AfterWaitingAFailedTaskStillLeavesTheIdAndTheReport(string option)
    {
        ShellResult result = Run(Submission("echo 77; exit 1", $"-- {option}"), 1);
        Assert.That(result.Output, Does.Contain("array job 77").And.Contain("report: d/report.html"));
        Assert.That(result.Error, Does.Contain("left 12 instances undone"));
        Assert.That(
            File.ReadLines(PathOf("calls")).Select(call => call.Contains(" --wait ", StringComparison.Ordinal)),
            Is.EqualTo([false, true])
        );
    }

    [Test]
    public void TheDensitiesThatAutoChoseAreSubmitted()
    {
        Run("spcolor-harness sweep --vertices 40 --alpha auto --solvers dp --trials 50 --out d", 0);
        Run(Submission("echo 77", "").Replace(Small, "spcolor-harness sweep --trials 70", StringComparison.Ordinal), 0);
        Assert.That(Run("spcolor-harness report d").Output, Does.Contain("20 trials are missing"));
        Assert.That(Read("calls"), Does.Contain("--array=0-1 "));
    }

    [Test]
    public void TheLocksOfAnEndedSplitAreClearedOnce()
    {
        Run($"{Small} --out d --shard 1/3; {Small} --out d --shard 1/2", 0);
        Assert.That(
            Directory.GetFiles(PathOf("d/locks"), "shard*").Select(Path.GetFileName),
            Is.EqualTo(["shard-1-of-2"])
        );
    }

    private string Submission(string sbatch, string options)
    {
        Write(
            "sbatch",
            $"#!/bin/sh\ncase \"$*\" in *job-name=spcolor-test*) ;; *) echo \"$*\" >> calls;; esac; {sbatch}\n"
        );
        Write(
            "scontrol",
            """
            #!/bin/sh
            echo MaxArraySize = 1001
            echo PartitionName=all Default=YES MaxTime=UNLIMITED
            echo PartitionName=short Default=NO MaxTime=00:10:00
            echo PartitionName=long Default=NO MaxTime=2-00:00:00
            """
        );
        return $"chmod +x sbatch scontrol; PATH=$PWD:$PATH {Small} --out d --slurm {options}";
    }
}
