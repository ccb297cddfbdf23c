using SpColor.Harness.Reports;
using SpColor.Tests.Support;

namespace SpColor.Tests.Cli;

/// <summary>--colors in both programs.</summary>
internal sealed class ColorsTests : ShellTest
{
    private const string Graph = "cp \"$CHECKOUT/instances/groetzsch.col\" g.col; ";

    [TestCase("4", 10, "satisfies all 20")]
    [TestCase("3 --proof p", 20, "refutes")]
    [TestCase("2 --proof p", 20, "refutes")]
    [TestCase("min", 30, "has 4 colors")]
    public void EveryAnswerChecks(string options, int exitCode, string verdict)
    {
        Run(Graph + $"spcolor g.col --colors {options} > out", exitCode);
        Assert.That(Run($"spcolor-harness check g.col out --colors {options}", 0).Output, Does.Contain(verdict));
    }

    [Test]
    public void TheReadLineNamesItsColumnsAndSkippedWeightsGetAWarning()
    {
        Write("t.csv", "row,u,v,cost\n1,1,2,5\n2,2,3,1\n");
        Assert.That(
            Run("spcolor t.csv --columns u,v --minimize", 30).Output,
            Does.Contain("from the columns u and v").And.Match("warning: .*weights")
        );
        Assert.That(Run("spcolor t.csv --columns u,v", 10).Output, Does.Not.Contain("warning"));
    }

    [Test]
    public void AProofRefutesWhatConvertWrites()
    {
        Run(
            Graph
                + "spcolor g.col --colors 3 --proof p > out; spcolor-harness convert g.col --colors 3 -o g.cnf; spcolor-harness check g.cnf out --proof p",
            0
        );
        Assert.That(Read("g.cnf"), Does.StartWith("p cnf 33 71\n1 2 3 0\n").And.Contain("\n-1 -4 0\n-2 -5 0\n"));
    }

    [Test]
    public void TheFewestColorsShowBothBoundsAndFillTheFiles()
    {
        ShellResult result = Run(Graph + "spcolor g.col --colors min --coloring c.csv --stats s", 30);
        Assert.That(
            result.Output,
            Does.Contain("at least 4 colors are needed, and 4 are enough").And.Contain("\no 4\n")
        );
        Assert.That(Read("c.csv"), Does.Match(@"^vertex,color\n(\d+,[1-4]\n){11}$"));
        Assert.That(Read("s"), Does.Contain("\"colorsUsed\": 4").And.Contain("\"colorsNeeded\": 4"));
        Assert.That(Read("s"), Does.Match("\"provedBy\": \"(mycielski|fractional|cdcl)\""));
    }

    [TestCase("--colors min", 10)]
    [TestCase("--colors 9 --minimize", 0)]
    public void ATimeoutGivesTheBestSoFar(string options, int exitCode)
    {
        Run(
            $"spcolor-harness generate -k 2 --vertices 400 --alpha 60 -o g; spcolor g {options} -t 1.5 > out",
            exitCode
        );
        Run($"spcolor-harness check g out --colors {options.Split(' ')[1]}", 0);
    }

    [TestCase("spcolor g.col --colors 0", "min or a whole number")]
    [TestCase("spcolor g.col --colors 3 --algorithm dp", "dp does not work with --colors 3")]
    [TestCase("spcolor g.col --colors 9 --algorithm reinforce", "reinforce does not work with --colors 9")]
    [TestCase("spcolor g.col --colors min --proof p", "need a number of colors")]
    [TestCase("spcolor g.col --colors 2 --residual r", "cannot be combined with --colors")]
    [TestCase("spcolor g.col --colors 100000000 --proof p -q", "over the limit")]
    [TestCase("printf 'p hcnf 3 2\\n1 2 0\\n2 -3 0\\n' | spcolor --colors 3", "<stdin>:3: --colors needs plain edges")]
    [TestCase("printf 'p cnf 2 1\\n1 2 0\\n' | spcolor --colors 2", "<stdin>:2: --colors needs a graph or hypergraph")]
    [TestCase("spcolor-harness generate --vertices 9 --alpha 1 --colors 3 --ensemble sat", "cannot be combined")]
    [TestCase(
        "echo 's SATISFIABLE\nv 1 1 1 1 1 1 1 1 1 1 1 0' | spcolor-harness check g.col - --colors 3",
        "20 of the constraints"
    )]
    [TestCase("spcolor g.col --colors 4 | spcolor-harness check g.col - --colors 3", "is no color from 1 to 3")]
    public void MisuseIsRefused(string script, string message) => AssertRefused(Graph + script, message);

    [Test]
    public void PlotsMarkTheThresholdsOfTheirNumberOfColors()
    {
        Assert.That(
            KnownThresholds.For(new RandomEnsemble { Colors = 3 }),
            Is.EqualTo(KnownThresholds.Mark(7.373, 8.973))
        );
        Assert.That(KnownThresholds.For(new RandomEnsemble { Colors = 30 }), Is.Empty);
    }

    [Test]
    public void ASweepChecksColoringsAndModelsOfTheEncoding()
    {
        Run(
            "spcolor-harness sweep --colors 4 -k 2 --planted --vertices 40 --alpha 6 --trials 3 --solvers auto --external 'sat=spcolor {cnf}' --out d",
            0
        );
        Assert.That(Run("cat d/trials.jsonl | grep -c '\"outcome\":\"sat\"'").Output.Trim(), Is.EqualTo("6"));
        AssertRefused("spcolor-harness sweep --colors 5 --out d", "its --colors is '4'");
    }
}
