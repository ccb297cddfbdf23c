using SpColor.Tests.Support;

namespace SpColor.Tests.Cli;

internal sealed class PipelineTests : ShellTest
{
    private const string Hopeless = "spcolor-harness generate --vertices 3000 --alpha 2.5 -o hopeless.hcnf; ";
    private const string Wide = "echo p cnf 300000 0 > wide.cnf; ";

    [Test]
    public void ASignalEndsTheSearchWithTheBestCount([Values("INT", "TERM", "XCPU")] string signal)
    {
        ShellResult result = Run(
            Hopeless
                + $"spcolor -v hopeless.hcnf > out & await grep 'probe leaves' out; kill -{signal} $!; wait $!; code=$?; cat out; exit $code",
            0
        );
        Assert.That(result.StatusLines, Is.EqualTo(["s UNKNOWN"]));
        Assert.That(result.Output, Does.Contain($"stopped by SIG{signal}").And.Match(@"c best: \d+ violated"));
    }

    [TestCase("spcolor -t 0.2 <&3")]
    [TestCase("echo p cnf 3 >&3; spcolor <&3 > out & await grep seed out; kill $!; wait $! && cat out")]
    [TestCase("spcolor -t 0.2 pipe")]
    public void AStalledInputCannotHoldItUp(string script) =>
        Assert.That(Run($"mkfifo pipe; exec 3<>pipe; {script}", 0).StatusLines, Is.EqualTo(["s UNKNOWN"]));

    [Test]
    public void AnEndlessInputCannotHoldItUp() =>
        Assert.That(Run("yes c comment | spcolor -t 0.2", 0).StatusLines, Is.EqualTo(["s UNKNOWN"]));

    [Test]
    public void MinimizingEndsWithTheModelOfItsLastCount()
    {
        Run(Hopeless + "spcolor --minimize hopeless.hcnf > out & await grep ^o out; kill $!; wait $!", 0);
        Assert.That(Run("spcolor-harness check hopeless.hcnf out", 0).Output, Does.Contain("as claimed"));
    }

    [Test]
    public void ASignalDoesNotCutAModel()
    {
        Run(
            Wide
                + "mkfifo pipe; spcolor -q wide.cnf > pipe & exec 3<pipe; read -r first <&3; kill $!; sleep 0.4; cat <&3 > rest; wait $!",
            10
        );
        Assert.That(Read("rest"), Does.EndWith("-300000\nv 0\n"));
    }

    [Test]
    public void AClosedPipeEndsItQuietly()
    {
        Assert.That(Run(Wide + "spcolor wide.cnf | head -1; exit ${PIPESTATUS[0]}", 141).Error, Is.Empty);
        Assert.That(Run(Hopeless + "spcolor hopeless.hcnf | head -3; exit ${PIPESTATUS[0]}", 141).Error, Is.Empty);
    }

    [Test]
    public void AnUnwritablePathFailsBeforeTheSearch([Values("--proof", "--stats", "--residual")] string option) =>
        AssertRefused(
            Hopeless + $"spcolor hopeless.hcnf {option} no/such/file",
            "no/such/file: cannot write: no such file"
        );

    [TestCase("spcolor fano.hcnf --proof /dev/full", "/dev/full")]
    [TestCase("spcolor fano.hcnf --stats /dev/full", "/dev/full")]
    [TestCase("echo p cnf 2 1 1 2 0 | spcolor --residual /dev/full", "/dev/full")]
    [TestCase("spcolor fano.hcnf > /dev/full", "standard output")]
    [TestCase("spcolor-harness convert fano.hcnf -o /dev/full", "/dev/full")]
    public void AFullDiskIsAnError(string script, string file) =>
        AssertRefused(script, $"{file}: cannot write: No space left");

    [Test, Category("Host")]
    public void AFileSizeLimitIsAnError() =>
        AssertRefused(
            "spcolor-harness generate --vertices 150 --alpha 2.4 -o u.hcnf; ulimit -f 1; spcolor -q u.hcnf --proof p",
            "p: cannot write"
        );

    [TestCase("spcolor fano.hcnf --proof ./fano.hcnf")]
    [TestCase("ln fano.hcnf other; spcolor fano.hcnf --stats other")]
    [TestCase("ln -s fano.hcnf other; spcolor fano.hcnf --residual other")]
    [TestCase("spcolor --proof fano.hcnf < fano.hcnf")]
    [TestCase("spcolor fano.hcnf --proof p --stats p")]
    [TestCase("spcolor fano.hcnf --stats /dev/stdout > out")]
    [TestCase("spcolor-harness convert fano.hcnf -o fano.hcnf")]
    public void NoOutputMayOverwriteAnotherFileOfTheRun(string script)
    {
        AssertRefused(script, "names the same file");
        Assert.That(Read("fano.hcnf"), Is.EqualTo(Samples.Fano));
    }

    [Test]
    public void BadInputLeavesOutputFilesAsTheyWere()
    {
        AssertRefused("echo precious > old; echo junk | spcolor --proof old --stats new", "no header");
        Assert.That((Read("old"), File.Exists(PathOf("new"))), Is.EqualTo(("precious\n", false)));
    }

    [Test]
    public void NoStaleProofOutlivesASatisfiableAnswer()
    {
        Run("echo stale > p; echo p cnf 1 1 1 1 0 | spcolor --proof p", 10);
        Assert.That(Read("p"), Is.Empty);
    }

    [Test]
    public void AFileNameCannotForgeALine() =>
        Assert.That(
            Run("f=$'x\\ns SATISFIABLE'; (cat fano.hcnf; echo 0) > \"$f\"; spcolor \"$f\"", 20).StatusLines,
            Is.EqualTo(["s UNSATISFIABLE"])
        );

    [Test, Category("Host")]
    public void RunsUnderACompetitionsAddressLimit() =>
        Assert.That(Run("ulimit -v 8000000; spcolor -q --threads 2 fano.hcnf", 20).Error, Is.Empty);

    [Test, Category("Host")]
    public void RunningOutOfMemoryIsAClearRefusal() =>
        AssertRefused("(echo p hcnf 3 1; yes 1 2 3 0) | (ulimit -v 1000000; spcolor)", "^spcolor: out of memory");
}
