using SpColor.Harness.Experiments;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

/// <summary>What happens to a trial from outside is never stored as its result.</summary>
internal sealed class DisturbanceTests : ExperimentTest
{
    private const string Gated = One + "--timeout 100 --external 'x=sh gated.sh {cnf}'";

    [TestCase("TERM", "")]
    [TestCase("KILL", "")]
    [TestCase("TERM", "trap 'echo s UNKNOWN; exit 0' TERM;")]
    [TestCase("TERM", "trap 'exit 1' TERM;")]
    public void ASignalledSolverIsRunAgain(string signal, string handler)
    {
        WriteGated($"{handler} sleep 100 & echo $$ > id; wait");
        Run($"{Gated} & await test -s id; kill -{signal} $(cat id); wait $!", 0);
        Assert.That(Trials().Single().Outcome, Is.EqualTo(Outcome.Sat));
    }

    [Test]
    public void ASignalledSpcolorIsRunAgainThoughItLeavesInGoodOrder()
    {
        // On its first run it searches an instance that it cannot solve.
        Write(
            "solver",
            "#!/bin/bash\n[ $1 = --version -o -e id ] && exec spcolor \"$@\"\necho $$ > id; exec spcolor --algorithm fms -v --stats $6 fano.hcnf > log"
        );
        Run(
            $"chmod +x solver; SPCOLOR=./solver {One} --timeout 100 & await grep -q simplified log; kill $(cat id); wait $!",
            0
        );
        Assert.That(Trials().Single().Outcome, Is.EqualTo(Outcome.Sat));
    }

    [Test]
    public void ASignalToTheSolverAndThenTheHarnessRecordsNothing()
    {
        Write("gated.sh", "echo $$ > id; exec sleep 100");
        Run($"{Gated} & await test -s id; kill $(cat id) $!; wait $!", 130);
        Assert.That(Trials(), Is.Empty);
    }

    [TestCase("$harness")]
    [TestCase("$(cat id)")]
    public void ASuspendedTrialIsRunAgain(string victim)
    {
        WriteGated("echo $$ > id; while [ ! -e open ]; do sleep 0.02; done; spcolor $1");
        Run(
            $"set +m; {Gated} & harness=$!; await test -s id; kill -STOP {victim}; sleep 0.3; touch open; sleep 0.3; kill -CONT {victim}; wait $harness",
            0
        );
        Assert.That(Trials().Single().Outcome, Is.EqualTo(Outcome.Sat));
        Assert.That(File.ReadAllLines(PathOf("runs")), Has.Length.EqualTo(2));
    }

    [Test]
    public void ATrialThatIsAlwaysSuspendedEndsInAnError()
    {
        Write("gated.sh", "(sleep 0.2; kill -CONT $$) & kill -STOP $$; spcolor $1");
        Assert.That(Run(Gated, 1).Error, Does.Contain("x was suspended"));
        Assert.That(Trials().Single().Detail, Does.Contain("suspended in 3 runs"));
    }

    [Test]
    public void UnderWorkASuspensionSpoilsOnlyTheClock()
    {
        Write(
            "solver",
            "#!/bin/bash\n[ $1 = --version ] || { (sleep 0.2; kill -CONT $$) & kill -STOP $$; }; exec spcolor \"$@\""
        );
        Run($"chmod +x solver; SPCOLOR=./solver {One} --work 1e9", 0);
        Trial trial = Trials().Single();
        Assert.That((trial.Outcome, trial.WallSeconds), Is.EqualTo((Outcome.Sat, trial.CpuSeconds)));
    }

    [Test]
    public void ASolverThatGivesUpEachTimeIsUnknown()
    {
        Write("gated.sh", "echo c UNKNOWN");
        Run(Gated, 0);
        Assert.That(Trials().Single().Outcome, Is.EqualTo(Outcome.Unknown));
    }

    [Test]
    public void AWholeModelNeedsNoClosingZero()
    {
        Write("gated.sh", "spcolor $1 | sed 's/ 0$//'; exit 10");
        Run(Gated, 0);
        Assert.That(Trials().Single().Outcome, Is.EqualTo(Outcome.Sat));
    }

    [Test]
    public void ASolverInAProcessGroupOfItsOwnIsMeasuredAndEnded()
    {
        Write(
            "gated.sh",
            "timeout 100 bash -c 'trap \"\" TERM; echo $$ > ids; big=$(head -c 30000000 /dev/zero | tr \"\\0\" x); while :; do :; done'; exit"
        );
        Run(One + "--timeout 2 --external 'x=sh gated.sh {cnf}'", 0);
        Assert.That(
            Trials().Single(),
            Has.Property("PeakMemoryKb").GreaterThan(30_000).And.Property("Outcome").EqualTo(Outcome.Unknown)
        );
        AssertAllEnded("ids");
    }

    [Test]
    public void NoSolverOutlivesAKilledHarness()
    {
        Write("gated.sh", "timeout 100 sh -c 'echo $$ > ids; exec sleep 100'; exit");
        Run($"{Gated} & await test -s ids; kill -KILL $!; wait $!", 137);
        AssertAllEnded("ids");
    }

    /// <summary>A solver that does that on its first run, and solves the instance on any later one.</summary>
    private void WriteGated(string firstRun) =>
        Write("gated.sh", $"echo run >> runs; [ -e id ] && exec spcolor $1; {firstRun}");
}
