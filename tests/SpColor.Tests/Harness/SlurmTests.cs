using SpColor.Harness.Experiments;
using SpColor.Harness.Running;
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
            pending,
            timeout,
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
            Slurm.ArrayLimit("MaxArraySize            = 1001\nSchedulerParameters     = defer,max_array_tasks=300\n"),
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
    }

    [TestCase("-- --quiet", "prints no job id")]
    [TestCase("-- -Q", "prints no job id")]
    [TestCase("-- --array=1-2", "sets sbatch's")]
    [TestCase("", "printed no job id")]
    public void ASubmissionWithoutAnIdIsNotReported(string options, string message) =>
        AssertRefused(Submission("true", options), message);

    private string Submission(string sbatch, string options)
    {
        Write("sbatch", $"#!/bin/sh\necho \"$*\" >> calls; {sbatch}\n");
        Write("scontrol", "#!/bin/sh\necho MaxArraySize = 1001\n");
        return $"chmod +x sbatch scontrol; PATH=$PWD:$PATH {Small} --out d --slurm {options}";
    }
}
