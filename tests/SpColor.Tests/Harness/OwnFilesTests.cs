using SpColor.Harness.Experiments;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

/// <summary><c>sweep --instances</c>.</summary>
internal sealed class OwnFilesTests : ExperimentTest
{
    private const string Command = "spcolor-harness sweep --instances set fano.hcnf --timeout 60 --solvers dp --out d ";

    [SetUp]
    public void WriteFiles()
    {
        Directory.CreateDirectory(PathOf("set/deep"));
        Write("set/deep/a b.gset", "3 2\n1 2 1\n2 3 1\n");
        Write("set/README", "These are some graphs.\n");
    }

    [Test]
    public void EachFileAndSolverHasARowAndTheFilesAreLeftAlone()
    {
        Write("rude.sh", "spcolor \"$1\"; code=$?; rm \"$1\"; exit $code");
        ShellResult result = Run(Command + "--external 'rude=sh rude.sh {instance}' --variant 'two=--threads 2'", 0);
        Assert.That(result.Error, Does.Contain("left out: set/README:1:"));
        Assert.That(result.Output, Does.Match(@"fano.hcnf +unsat [\d.]+ s +unsat"));
        Assert.That(
            Read("d/instances.csv"),
            Does.StartWith("instance,solver,outcome,wallSeconds")
                .And.Contain("\nset/deep/a b.gset,rude,sat,")
                .And.Contain("\nfano.hcnf,two,unsat,")
        );
        Assert.That(Read("d/summary.csv"), Does.Contain("\ndp,,,2,1,1,0,0,"));
        Assert.That(Read("d/cactus.svg"), Does.Contain("rude"));
        Assert.That(Read("fano.hcnf"), Is.EqualTo(Samples.Fano));
    }

    [Test]
    public void ItResumesFromAnyFolderAndGrows()
    {
        Run(Command + "&& cd set && spcolor-harness sweep --out ../d --instances deep", 0);
        Assert.That(Trials(), Has.Length.EqualTo(2));
        Run(
            "spcolor-harness sweep --out d --trials 2 --shard 1/2 && spcolor-harness sweep --out d --shard 2/2 && spcolor-harness report d",
            0
        );
        Assert.That(Read("d/instances.csv").Split('\n'), Has.Length.EqualTo(1 + 4 + 1));
        AssertRefused("spcolor-harness sweep --out d --vertices 9 --alpha 1", "conflicting plan");
    }

    [Test]
    public void AChangedFileIsNoticedAndRunAgain()
    {
        Run(Command, 0);
        Write("fano.hcnf", "p hcnf 2 1\n1 2 0\n");
        Assert.That(Run("spcolor-harness report d", 0).Output, Does.Contain("1 files have changed"));
        Assert.That(Run(Command, 0).Error, Does.Contain("fano.hcnf has changed"));
        Assert.That(Read("d/instances.csv"), Does.Contain("\nfano.hcnf,dp,sat,").And.Not.Contain("unsat"));
    }

    [Test]
    public void AnswersAreCheckedAgainstEachOther()
    {
        Write("no.sh", "echo s UNSATISFIABLE; exit 20");
        AssertRefused(Command + "--external 'no=sh no.sh {cnf}'", "some trials are errors");
        Assert.That(Read("d/errors.csv"), Does.Contain("no,set/deep/a b.gset,").And.Not.Contain("fano"));
    }

    [Test]
    public void TheOptionsForReadingReachEverySolver()
    {
        Write("names.csv", "a,b,c\nc\n");
        Run(
            "spcolor-harness sweep --instances names.csv --format edges --labels --ignore-loops --solvers dp --external 'x=spcolor {cnf}' --out d",
            0
        );
        Assert.That(Trials().Select(trial => trial.Outcome), Is.EqualTo([Outcome.Sat, Outcome.Sat]));
    }

    [Test]
    public void ANamedFileMustBeAnInstance() =>
        AssertRefused("spcolor-harness sweep --instances set/README --out d", "set/README:1: no header");
}
