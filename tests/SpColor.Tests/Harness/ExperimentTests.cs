using SpColor.Harness.Experiments;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

internal sealed class ExperimentTests : ExperimentTest
{
    [Test]
    public void AnExperimentLeavesItsTrialsTablesPlotsAndPage()
    {
        Assert.That(
            Run(
                Small + "--external 'same=spcolor {cnf} {seed}' --external 'too=spcolor {instance}' --jobs 2 --out d",
                0
            ).Output,
            Does.Match(@"dp +30 +1.5 +4/4 +0.51–1.00 +4/4")
        );
        Trial[] trials = Trials();
        Assert.That(
            trials.GroupBy(trial => (trial.Key, trial.Seed, trial.Outcome)).Select(group => group.Count()),
            Is.EqualTo(Enumerable.Repeat(3, 12))
        );
        Assert.That(
            trials.All(trial => trial is { WallSeconds: > 0, CpuSeconds: > 0, PeakMemoryKb: > 1000 and < 30_000 }),
            "the solver's own figures, not the harness's"
        );
        Assert.That(
            Read("d/summary.csv"),
            Does.StartWith("solver,vertices,alpha,trials,sat,unsat,unknown,errors,")
                .And.Contain("\ndp,30,1.5,4,4,0,0,0,")
        );
        string[] files =
        [
            "success.svg",
            "success.png",
            "time-alpha.png",
            "time-size.png",
            "cactus.png",
            "summary.md",
            "summary.tex",
        ];
        Assert.That(files.Select(name => new FileInfo(PathOf($"d/{name}")).Length), Has.All.GreaterThan(100));
        Assert.That(
            Read("d/report.html"),
            Does.Contain("--alpha 1.5:2.7:0.6").And.Contain("spcolor 1.").And.Not.Match("(src|href)=\"(?!data:)")
        );
    }

    [Test]
    public void CadicalAgreesWithDp()
    {
        Assume.That(Run("command -v cadical").ExitCode, Is.Zero, "cadical is not installed");
        Run(Small + "--external 'cadical=cadical -q --seed={seed} {cnf}' --out d", 0);
        Assert.That(
            Trials()
                .GroupBy(trial => trial.Solver, trial => $"{trial.Key} {trial.Outcome}")
                .Select(answers => string.Concat(answers))
                .Distinct()
                .Count(),
            Is.EqualTo(1)
        );
    }

    [TestCase("echo s SATISFIABLE; echo v $(seq 30) 0; exit 10", "unsatisfied")]
    [TestCase("echo s SATISFIABLE; exit 10", "model is missing")]
    [TestCase("kill -SEGV $$", "crashed with signal 11")]
    [TestCase("echo usage: solver FILE", "no s line")]
    [TestCase("kill -KILL $$", "ended by signal 9 in 3 runs")]
    [TestCase("echo o 2; echo s SATISFIABLE; echo v $(seq 30) 0; exit 10", "but the last o line says 2")]
    [TestCase("exit 3", "exit code 3")]
    [TestCase("exit 10", "no s line")]
    [TestCase("echo s UNSATISFIABLE; exit 20", "the model from dp holds")]
    [Category("Slow")]
    public void AFaultySolverIsAnErrorThatKeepsItsInstance(string behavior, string detail)
    {
        // The faulty solver goes first, so that a contradiction must correct a record already written.
        Write("bad.sh", behavior);
        AssertRefused(One + "--timeout 60 --external 'bad=sh bad.sh {cnf}' --solvers bad,dp", "some trials are errors");
        Assert.That(
            Trials().Last(trial => trial.Solver == "bad"),
            Has.Property("Outcome").EqualTo(Outcome.Error).And.Property("Detail").Contains(detail)
        );
        Assert.That(Read("d/summary.csv"), Does.Contain("\nbad,30,1,1,0,0,0,1,"));
        Run(
            $"spcolor-harness generate --vertices 30 --alpha 1 --seed {Trials()[0].Seed} | tail -n +2 | cmp - d/errors/n30-a1-t0/n30-a1-t0.hcnf",
            0
        );
    }

    [Test]
    public void ASolverThatIgnoresItsTimeoutIsKilledWithItsChildren()
    {
        Write("deaf.sh", "trap '' TERM; sleep 100 & echo $! > ids; setsid sleep 100 & echo $! $$ >> ids; wait");
        Run(One + "--timeout 1 --external 'deaf=sh deaf.sh {cnf}'", 0);
        Assert.That(Trials().Single().Outcome, Is.EqualTo(Outcome.Unknown));
        AssertAllEnded("ids");
    }

    [Test]
    public void AnInterruptedExperimentResumesWithNothingLostOrDoubled([Values("INT", "KILL")] string signal)
    {
        Write(
            "gated.sh",
            "[ $(cat d/trials.jsonl | wc -l) -ge 7 -a ! -e open ] && { echo $$ > ids; exec sleep 100; }; exec spcolor \"$1\""
        );
        const string Command = Small + "--external 'gated=sh gated.sh {instance}' --out d";
        Run($"{Command} & await test -s ids; kill -{signal} $!; wait $!", signal == "INT" ? 130 : 137);
        AssertAllEnded("ids");
        string kept = Read("d/trials.jsonl");
        Run($"touch open; printf '{{\"solver\":\"dp\",\"vert' >> d/trials.jsonl; {Command}", 0);
        Assert.That(Read("d/trials.jsonl"), Does.StartWith(kept));
        AssertEachRecordedOnce(24);
    }

    [Test]
    public void AFolderIsExtendedButNeverContradicted()
    {
        Run(Small + "--out d", 0);
        Run("spcolor-harness sweep --out d --alpha 2.10,1.8 --trials 5 --solvers auto", 0);
        AssertEachRecordedOnce(2 * 4 * 5);
        string plan = Read("d/plan.json");
        foreach (
            string change in (string[])
                ["--seed 2", "--timeout 5", "-k 4", "--ensemble sat", "--planted", "--external 'dp=spcolor {cnf}'"]
        )
        {
            AssertRefused(
                $"spcolor-harness sweep --out d {change}",
                $"conflicting plan: its ({change.Split(' ')[0]}|solver dp)"
            );
        }

        Assert.That(Read("d/plan.json"), Is.EqualTo(plan));
    }

    [TestCase("", "")]
    [TestCase("--shard 2/2", "--shard 0/2")]
    [TestCase("--shard 1/2", "")]
    public void ASecondWriterIsRefused(string first, string second)
    {
        Write("slow.sh", "touch started; exec sleep 100");
        const string Command = Small + "--external 'slow=sh slow.sh {cnf}' --out d";
        AssertRefused(
            $"{Command} {first} 2>/dev/null & await test -e started; {Command} {second}; code=$?; kill $!; wait; exit $code",
            "another sweep is already writing"
        );
    }

    [Test]
    public void ShardsMergeToTheWholeAndTheReportNamesWhatIsMissing()
    {
        Run(Small + "--out whole; " + Small + "--out d --shard 1/3 & " + Small + "--out d --shard 3/3; wait", 0);
        Assert.That(
            Run("spcolor-harness report d", 0).Output,
            Does.Contain("5 trials are missing").And.Contain("Unfinished shards of 3: 2.")
        );
        Assert.That(
            Run(Small + "--out e --shard 2/3; spcolor-harness report d e --out merged", 0).Output,
            Does.Not.Contain("missing")
        );
        Run("cmp <(cut -d, -f1-8 whole/summary.csv) <(cut -d, -f1-8 merged/summary.csv)", 0);
    }

    [Test]
    public void PathsAndNamesStayText()
    {
        Write("command", "@<b>&|_=\"./my solver's\" {cnf}");
        Run(
            "ln -s \"$(command -v spcolor)\" \"my solver's\"; "
                + Small
                + "--external \"$(cat command)\" --out 'a \"b\" $(touch x) {seed}'; mv a* d",
            0
        );
        Assert.That((Trials().Count(trial => trial.IsDecided), File.Exists(PathOf("x"))), Is.EqualTo((24, false)));
        Assert.That(Read("d/summary.csv"), Does.Contain("\n'@<b>&|_,"));
        Assert.That(Read("d/report.html"), Does.Contain("@&lt;b&gt;&amp;|_").And.Not.Contain("<b>"));
        Assert.That(Read("d/summary.md"), Does.Contain(@"@\<b\>\&\|\_"));
        Assert.That(Read("d/summary.tex"), Does.Contain(@"@$<$b$>$\&$|$\_"));
        Assert.That(() => System.Xml.Linq.XDocument.Parse(Read("d/success.svg")), Throws.Nothing);
    }

    [Test]
    public void RepeatedListsAddUpAndAnyAllowedNameRuns()
    {
        string name = new('語', 60);
        Run(One + $"--alpha 1.2 --vertices 20 --solvers dp --solvers fms --external '{name}=spcolor {{cnf}}'", 0);
        Assert.That(Trials().Count(trial => trial.Outcome == Outcome.Sat), Is.EqualTo(2 * 2 * 3));
    }

    [Test]
    public void ErrorsAreRetriedUnderACorrectedCommand()
    {
        AssertRefused(One + "--solvers dp --external 'x=spcolor --bad {cnf}'", "--retry-errors");
        AssertRefused(One + "--external 'x=spcolor {cnf}'", "conflicting plan: its solver x");
        Run(One + "--external 'x=spcolor {cnf}' --retry-errors && spcolor-harness report d", 0);
        Assert.That(
            Trials().Select(trial => $"{trial.Solver} {trial.Outcome} {trial.Retry}"),
            Is.EqualTo(["dp Sat 0", "x Error 0", "x Sat 1"])
        );
        AssertRefused(One + "--external 'x=spcolor -q {cnf}' --retry-errors", "conflicting plan: its solver x");
    }

    [Test]
    public void ADroppedSolverKeepsItsRecordsAndCanComeBack()
    {
        Run(One + "--solvers dp --external 'x=false {cnf}'", 1);
        Run("spcolor-harness sweep --out d --drop x --trials 2", 0);
        Assert.That(Trials().Select(trial => trial.Solver), Is.EqualTo(["dp", "x", "dp"]));
        Assert.That(Read("d/summary.csv"), Does.Not.Contain("\nx,"));
        AssertRefused("spcolor-harness sweep --out d --drop dp", "would leave no solver");
        AssertRefused("spcolor-harness sweep --out d --solvers x", "some trials are errors");
    }

    [Test]
    public void AVariantRunsWithItsOptionsAndEveryTrialKeepsItsWork()
    {
        Run(
            "spcolor-harness sweep --vertices 3000 --alpha 2 --trials 1 --timeout 100 --solvers sid --variant 'careful=--backtrack 0.7' --out d",
            0
        );
        Trial[] trials = Trials();
        Assert.That(trials[1].Sweeps, Is.GreaterThan(trials[0].Sweeps!));
        Assert.That(
            trials,
            Has.All.Matches<Trial>(trial => trial is { Outcome: Outcome.Sat, Flips: > 0, Complexity: > 0 })
        );
    }

    [Test]
    public void MinimizingRecordsCheckedCountsAndRefutesAFalseOptimum()
    {
        // All vertices in one color violate all 60 edges.
        Write(
            "liar.sh",
            "grep -qx '1 .* 0' $1 && echo o 60 && echo s OPTIMUM FOUND && echo v 00000000000000000000; exit 30"
        );
        const string Command =
            "spcolor-harness sweep --vertices 20 --alpha 3 --trials 1 --timeout 100 --minimize --out d";
        Run(Command, 0);
        Trial best = Trials().Single();
        Assert.That((best.Outcome, best.Violated > 0), Is.EqualTo((Outcome.Unsat, true)));
        Assert.That(
            Read("d/summary.csv"),
            Does.Contain(",meanViolated,").And.Match($",{best.Violated}(,[^,]*){{2}}\n$")
        );
        Assert.That(Read("d/energy.svg"), Does.Contain("ground state (theory)"));
        Run(Command + " --external 'liar=sh liar.sh {wcnf}'", 1);
        Assert.That(
            Trials()[^1].Detail,
            Does.Contain($"called 60 violated constraints optimal, but the model from auto has {best.Violated}")
        );
    }

    [Test]
    public void OverlappingFoldersMergeAlikeInAnyOrderAndSaySo()
    {
        Run(Small + "--out a; " + Small + "--solvers auto --out b", 0);
        Assert.That(
            Run("spcolor-harness report a b --out ab; spcolor-harness report b a --out ba", 0).Output,
            Does.Contain("12 trials were run in more than one folder, 0 of them")
        );
        Assert.That(Read("ab/summary.csv"), Is.EqualTo(Read("ba/summary.csv")));
    }

    [Test]
    public void AFileSystemWithoutLocksIsRefused()
    {
        Write("nolock.c", "#include <errno.h>\nint flock(int file, int operation) { errno = ENOSYS; return -1; }\n");
        AssertRefused("cc -shared -fPIC nolock.c -o nolock.so; LD_PRELOAD=./nolock.so " + One, "has no flock");
    }

    [TestCase("sed -i '2s/{/[/' d/trials.jsonl", "trials.jsonl:2: this is not a trial")]
    [TestCase("sed -i 's/\"version\": 1/\"version\": 9/' d/plan.json", "has version 9")]
    [TestCase("sed -i '/\"trials\"/d' d/plan.json", @"plan.json:\d+: the file is damaged")]
    [TestCase("rm d/plan.json", "no plan.json")]
    public void ADamagedFolderIsRefused(string damage, string message) =>
        AssertRefused($"cp -r \"$CHECKOUT/tests/stored/sweep-v1\" d; {damage}; spcolor-harness report d", message);

    [TestCase("--external 'x=absent {cnf}'", "cannot find the program 'absent'")]
    [TestCase("--external 'x=spcolor'", "needs {cnf}")]
    [TestCase("--external spcolor", "NAME=COMMAND")]
    [TestCase("--solvers dp,best", "one of auto")]
    [TestCase("--shard 3/2", "I/N")]
    [TestCase("--external 'x=spcolor {cnf}' -- --time=5", "unexpected argument '--time=5'")]
    [TestCase("--alpha 2,05", "a comma seems to be part of a number")]
    [TestCase("--vertices 10,000", "a comma seems to be part of a number")]
    [TestCase("--variant 'x=--algorithm best'", "--variant x: .*--algorithm must be")]
    [TestCase("--variant 'x=-t 5'", "cannot be part of a variant")]
    [TestCase("--instances fano.hcnf", "takes the place of")]
    [TestCase("--labels", "need --instances")]
    [TestCase("--drop x", "one of the folder's solvers")]
    [TestCase("--max-running 2", "needs --slurm")]
    [TestCase("stray", "unexpected argument")]
    public void BadUsageCreatesNothing(string arguments, string message)
    {
        AssertRefused(One + arguments, message);
        Assert.That(Directory.Exists(PathOf("d")), Is.False);
    }

    private void AssertEachRecordedOnce(int count) =>
        Assert.That(
            (Trials().Length, Trials().DistinctBy(trial => (trial.Solver, trial.Key)).Count()),
            Is.EqualTo((count, count))
        );
}
