using SpColor.Harness.Experiments;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

internal sealed class ExperimentTests : ShellTest
{
    private const string Small =
        "spcolor-harness sweep --vertices 30 --alpha 1.5:2.7:0.6 --trials 4 --timeout 60 --solvers dp ";
    private const string One = "spcolor-harness sweep --vertices 30 --alpha 1 --trials 1 --out d ";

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
            trials.GroupBy(trial => (trial.Instance, trial.Seed, trial.Outcome)).Select(group => group.Count()),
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
                .GroupBy(trial => trial.Solver, trial => $"{trial.Instance} {trial.Outcome}")
                .Select(answers => string.Concat(answers))
                .Distinct()
                .Count(),
            Is.EqualTo(1)
        );
    }

    [TestCase("echo s SATISFIABLE; echo v $(seq 30) 0; exit 10", "unsatisfied")]
    [TestCase("echo s SATISFIABLE; exit 10", "model is missing")]
    [TestCase("kill -SEGV $$", "crashed with signal 11")]
    [TestCase("exit 3", "exit code 3")]
    [TestCase("exit 10", "no s line")]
    [TestCase("echo s UNSATISFIABLE; exit 20", "the model from dp holds")]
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

    // The folder was written by version 1.0.0, and must open in every later one.
    [Test]
    public void AStoredFolderOpensWholeAndItsSeedsStillHold()
    {
        Run("cp -r \"$CHECKOUT/tests/stored/sweep-v1\" d; spcolor-harness sweep --out d", 0);
        Assert.That(
            Read("d/trials.jsonl"),
            Is.EqualTo(File.ReadAllText(Checkout.PathOf("tests", "stored", "sweep-v1", "trials.jsonl")))
        );
        string[] stored = [.. Trials().Select(trial => $"{trial.Instance} {trial.Seed} {trial.Outcome}")];
        Run("rm d/trials.jsonl; spcolor-harness sweep --out d", 0);
        Assert.That(
            Trials().Select(trial => $"{trial.Instance} {trial.Seed} {trial.Outcome}"),
            Is.EquivalentTo(stored)
        );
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
    [TestCase("--solvers dp,cdcl", "one of auto")]
    [TestCase("--shard 3/2", "I/N")]
    [TestCase("--external 'x=spcolor {cnf}' -- --time=5", "unexpected argument '--time=5'")]
    [TestCase("stray", "unexpected argument")]
    public void BadUsageCreatesNothing(string arguments, string message)
    {
        AssertRefused(One + arguments, message);
        Assert.That(Directory.Exists(PathOf("d")), Is.False);
    }

    private Trial[] Trials() => [.. File.ReadLines(PathOf("d/trials.jsonl")).Select(ExperimentJson.Parse<Trial>)];

    private void AssertEachRecordedOnce(int count) =>
        Assert.That(
            (Trials().Length, Trials().DistinctBy(trial => (trial.Solver, trial.Instance)).Count()),
            Is.EqualTo((count, count))
        );

    // A process that nobody has reaped yet has an empty command line.
    private void AssertAllEnded(string idFile) =>
        Run($"ended() {{ ! grep -qs . /proc/$1/cmdline; }}; for id in $(cat {idFile}); do await ended $id; done", 0);
}
