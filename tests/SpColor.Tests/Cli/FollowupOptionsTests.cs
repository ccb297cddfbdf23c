using System.Text.Json;
using SpColor.Tests.Support;

namespace SpColor.Tests.Cli;

internal sealed class FollowupOptionsTests : ShellTest
{
    private const string Names = "from,to\n=a,\"b, c\"\n\"b, c\",{d}\n{d},=a\n{d},e\n";
    private const string GraphML =
        "<graphml><graph><node id='x'/><node id='y'/><node id='z'/><edge source='x' target='y'/><edge source='y' target='z'/></graph></graphml>";

    [TestCase("p cnf 3 4\n1 0\n3 2 0\nn 1 2 0\n2 0\n", "--format cnf", "3 clauses")]
    [TestCase("h 1 0\n3 2 0\nh -1 0\n", "", "2 clauses")]
    [TestCase("4 4\n1 2\n2 3\n3 1\n3 4\n", "--format hmetis", "3 edges")]
    [TestCase("0 1\n1 2\n2 0\n2 3\n", "--format graph --colors 2", "a clique of 3: 0, 1, 2")]
    [TestCase("p edge 3 2\ne 1 2\ne 2 3\nf 1 1\nf 2 1\nf 3 2\n", "--colors 3", "1 edge on 2 vertices, with 2 lists")]
    [TestCase(Names, "--labels --columns from,to --colors min", "a clique of 3: =a, \"b, c\", {d}")]
    [TestCase(
        "s,e\n1,A\n1,B\n1,X\n2,B\n2,C\n3,C\n3,A\n4,Y\n",
        "--labels --group s --strong --colors 2",
        "a clique of 3"
    )]
    [TestCase(GraphML, "--format graphml --colors 2 --allowed lists", "2 edges on 3 vertices, with 2 lists")]
    [TestCase(GraphML, "--colors 1 --allowed lists", "minimal")]
    public void ACoreIsReadWithTheSameOptionsAndIsItsOwnCore(string text, string options, string remark)
    {
        Write("input", text);
        Write("lists", "x,1\nz,2\n");
        ShellResult first = Run($"spcolor input {options} --core core");
        Assert.That(first.Output, Does.Contain(remark).And.Contain(", minimal"));
        ShellResult second = Run($"spcolor core {options} --core again", first.ExitCode);
        Assert.That(Read("again"), Is.EqualTo(Read("core")), second.ToString());
    }

    [Test]
    public void AStartMayNameItsFirstVertexLikeALineOfOutput([Values("s", "v", "o")] string name)
    {
        Write("graph", $"{name},t\nt,u\n");
        Write("start", $"{name} 3\nt 1\nu 2\n");
        Assert.That(
            Run("spcolor graph --labels --format graph --colors 3 --start start", 10).Output,
            Does.Contain("\nv 3 1 2 0")
        );
    }

    [TestCase("0,1\n1,2\n", "off by one")]
    [TestCase("SAT\n-1 2 0\n", "a start needs v lines")]
    [TestCase("\n", "a run without an answer")]
    public void AStartThatMayBeMisreadGetsAHint(string start, string hint)
    {
        Write("start", start);
        Assert.That(Run("echo 'p cnf 2 0' | spcolor --start start 2>&1").Output, Does.Contain(hint));
    }

    [Test]
    public void AClashOfListsInAStrongEdgeNamesJustItsVertices()
    {
        Write("rows", "a,b,x,y\n");
        Write("lists", "a,1\nb,1\n");
        Assert.That(
            Run("spcolor rows --labels --format edges --strong --colors 4 --allowed lists --core core", 20).Output,
            Does.Contain("among a, b\n")
        );
    }

    [Test]
    public void AReachedTargetLeavesNoCore()
    {
        Write("graph", "p edge 4 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n");
        Run(
            "spcolor graph --colors min --target 3 --core reached; spcolor graph --colors min --target 2 --core missed",
            30
        );
        Assert.That(
            (Read("reached"), Read("missed").Contains("p edge 4 3", StringComparison.Ordinal)),
            Is.EqualTo(("", true))
        );
    }

    [TestCase("p hcnf 4 2\n1 2 3 0\n3 4 0\n", "1,1\n2,1\n3,1\n")]
    [TestCase("p edge 3 1\ne 1 2\nf 1 1 2\n", "1,3\n")]
    public void ACoreCarriesItsLists(string text, string lists)
    {
        Write("input", text);
        Write("lists", lists);
        Run("spcolor input --colors 3 --allowed lists --core core", 20);
        Run("spcolor core --colors 3", 20);
    }

    [TestCase("")]
    [TestCase("a&#10;&#10;b")]
    [TestCase("&quot;&#13;&#10;# allowed,")]
    public void AnyNameComesBackFromACoreAndAStart(string name)
    {
        string triangle = GraphML.Replace(
            "</graph>",
            "<edge source='x' target='z'/></graph>",
            StringComparison.Ordinal
        );
        Write("input", triangle.Replace("'x'", $"'{name}'", StringComparison.Ordinal));
        Run("spcolor input --colors min --core core --coloring start; spcolor core --colors min --core again", 30);
        Assert.That(Read("again"), Is.EqualTo(Read("core")));
        Assert.That(Run("spcolor input --colors 3 --start start", 10).Output, Does.Contain("kept 3 of 3"));
    }

    [TestCase("# the 5\" pipe\na,b\n", 20, "s UNSATISFIABLE")]
    [TestCase("a,5\" pipe\na,b\n", 20, "s UNSATISFIABLE")]
    [TestCase("\"x\ny\",a\n\"a,b\n", 1, "core:4: expected names")]
    [TestCase("a,c,{b\n", 1, "core:2: expected names")]
    [TestCase("#a,b\n", 10, "skipped as a comment")]
    [TestCase("# allowed;a;1\n", 1, "core:2: a core has commas")]
    [TestCase("a;b\n", 1, "core:2: a core has commas")]
    [TestCase("a\tb\n", 1, "core:2: a core has commas")]
    public void AnEditedCoreLosesNoEdgeInSilence(string lines, int exitCode, string message)
    {
        Write("core", $"# spcolor core\n{lines}b,c\nc,a\n");
        Assert.That(Run("spcolor core 2>&1", exitCode).Output, Does.Contain(message));
    }

    [TestCase("# the 5\" pipe\n", 20)]
    [TestCase("vertex,\"color\n", 1)]
    public void ALoneQuoteHidesNoList(string first, int exitCode)
    {
        Write("input", GraphML.Replace("'x'", "''", StringComparison.Ordinal));
        Write("lists", $"{first}y,1\nz,1\n");
        Assert.That(Run("spcolor input --colors 3 --allowed lists").ExitCode, Is.EqualTo(exitCode));
    }

    [TestCase("o 5\nv 0110\no 2\nv 1001", "v 1 -2 -3 4 0")]
    [TestCase("o 5\nv 1 2 3 4 0\nv -1 2 3 4 0\no 2\nv 1 2 -3 4 0\no 2", "v 1 2 -3 4 0")]
    [TestCase("v 1 0 1 1", "v 1 -2 3 4 0")]
    [TestCase("v 01\nv 10", "v -1 2 3 -4 0")]
    [TestCase("v 011011", "v -1 2 3 -4 0")]
    public void BitsAreAStartWithOrWithoutSpaces(string start, string model)
    {
        Write("start", start);
        Assert.That(Run("echo p cnf 4 0 | spcolor --start start", 10).Output, Does.Contain(model));
    }

    [TestCase("v 1 0", true)]
    [TestCase("v 10", false)]
    [TestCase("v +1 0", false)]
    public void BitsThatCouldBeLiteralsGetAWarning(string start, bool warns)
    {
        Write("start", start);
        ShellResult result = Run("echo p cnf 2 0 | spcolor --start start 2>&1", 10);
        Assert.That(result.Output.Contains("could be literals", StringComparison.Ordinal), Is.EqualTo(warns));
    }

    [TestCase("v 0 1 0 1 2")]
    [TestCase("v 01011")]
    public void ColorsFromZeroAreNoStart(string start) =>
        AssertRefused($"echo {start} > start; spcolor fano.hcnf --colors 3 --start start", "numbered from 1");

    [Test]
    public void ColorsBeyondTheCountAreRenumbered() =>
        Assert.That(
            Run(
                "echo v 15 2 25 0 > start; echo 1 2 3 | spcolor --format edges --strong --colors 3 --start start",
                10
            ).Output,
            Does.Contain("answer by start")
        );

    [Test]
    public void AStartDoesNotSpellOutAHugeClique() =>
        Assert.That(
            Run(
                "seq -s, 24000 > row; echo v 1 1 0 > start; spcolor row --format edges --strong --colors min -n --start start",
                30
            ).Output,
            Does.Contain("o 24000")
        );

    [Test]
    public void ALargeCliqueIsMinimalWithoutASearch()
    {
        Write(
            "input",
            string.Concat(from a in Enumerable.Range(1, 100) from b in Enumerable.Range(1, a - 1) select $"{a} {b}\n")
        );
        Assert.That(
            Run("spcolor input --format graph --colors min --core core --work 5e8", 30).Output,
            Does.Contain("100 vertices, minimal")
        );
    }

    [TestCase("p cnf 2 0", 4)]
    [TestCase("p cnf 2 1 n 1 2 0", 2)]
    [TestCase("p hcnf 2 0", 2)]
    public void OnlyColorsHaveMirrorImages(string text, int count) =>
        Assert.That(
            Run($"echo {text} | spcolor --solutions 9", 10).Output,
            Does.Contain($"solutions: {count}, which is all")
        );

    [Test]
    public void AHiddenFanoPlaneIsTheWholeCore()
    {
        Run("spcolor-harness generate --vertices 20000 --alpha 2.03 | sed 1d > edges; sed 1d fano.hcnf >> edges", 0);
        Run("(echo p hcnf 20000 $(grep -c '^[0-9]' edges); grep '^[0-9]' edges) | spcolor --core core", 20);
        Assert.That(Samples.Parse(Read("core")).ConstraintCount, Is.EqualTo(7));
    }

    [Test]
    public void ALongOddCycleIsShownMinimalInLinearWork()
    {
        Write("cycle", string.Concat(Enumerable.Range(0, 5001).Select(vertex => $"{vertex},{(vertex + 1) % 5001}\n")));
        Assert.That(
            Run("spcolor cycle --core core --work 3e8", 20).Output,
            Does.Contain("5001 edges on 5001 vertices, minimal")
        );
    }

    [Test]
    public void WithoutTimeForACoreTheAnswerStands()
    {
        ShellResult result = Run("spcolor \"$CHECKOUT/instances/dense-120.hcnf\" --core core --work 3e7", 20);
        Assert.That(result.Output, Does.Contain("not shown to be minimal"));
        Run("spcolor core", 20);
    }

    [TestCase("--colors 4", "--coloring start > /dev/null")]
    [TestCase("--colors 4", "> start")]
    [TestCase("--colors min --work 1e8", "> start")]
    public void FiveClashingEdgesChangeFewVertices(string options, string saving)
    {
        Run(
            $"spcolor-harness generate -k 2 --vertices 3000 --alpha 3 -o graph; spcolor graph --colors 4 --coloring first; spcolor graph --colors 4 {saving}"
        );
        Run("(cat graph; grep ',1$' first | cut -d, -f1 | head -10 | xargs -n 2 | sed 's/$/ 0/') > more", 0);
        Run($"spcolor more {options} --start start --stats stats", 10);
        Assert.That(Statistic("kept"), Is.InRange(2975, 2995));
    }

    [Test]
    public void WhileMinimizingAStartIsOnlyImproved()
    {
        Run(
            "spcolor-harness generate -k 2 --vertices 3000 --alpha 3 -o graph; spcolor graph --minimize --work 2e8 --stats stats > start"
        );
        long cost = Statistic("cost");
        Run("spcolor graph --minimize --start start --work 1 --stats stats", 0);
        Assert.That((Statistic("cost"), Statistic("kept")), Is.EqualTo((cost, 3000)));
    }

    [Test]
    public void ATargetEndsTheSearchAtOnce()
    {
        Run(
            "spcolor-harness generate -k 2 --vertices 3000 --alpha 3 | spcolor --minimize --target 1900 --stats stats",
            0
        );
        Assert.That(Read("stats"), Does.Contain("\"stoppedBy\": \"target\""));
        Assert.That(Statistic("cost"), Is.InRange(1800, 1900));
        Assert.That(Statistic("work") - Statistic("workToBest"), Is.LessThan(5_000_000));
    }

    [Test]
    public void LargeInstancesGiveSolutionsThatAreFarApart()
    {
        ShellResult result = Run(
            "spcolor-harness generate -k 2 --vertices 2000 --alpha 1.2 | spcolor --colors 4 --solutions 3",
            10
        );
        string[][] blocks =
        [
            .. result.Output.Split("s SATISFIABLE\n")[1].Split(" 0\n")[..^1].Select(block => block.Split(' ', '\n')),
        ];
        Assert.That(
            (blocks.Length, result.Output.Contains("c solutions: 3\n", StringComparison.Ordinal)),
            Is.EqualTo((3, true))
        );
        Assert.That(blocks[1].Zip(blocks[2]).Count(pair => pair.First != pair.Second), Is.GreaterThan(300));
    }

    [Test]
    public void AProofIsCompressedByItsSuffix()
    {
        Run(
            "spcolor fano.hcnf --proof proof.gz > answer; gzip -t proof.gz && spcolor-harness check fano.hcnf answer --proof proof.gz",
            0
        );
        AssertRefused("spcolor fano.hcnf --proof proof.xz", "only gzip");
    }

    [TestCase("--target 1", "--target needs --minimize")]
    [TestCase("--minimize --core core", "nothing here must hold")]
    [TestCase("--minimize --solutions 2", "cannot be combined")]
    [TestCase("--start fano.hcnf", "fano.hcnf:")]
    [TestCase("--start <(echo s UNKNOWN)", "no v line")]
    [TestCase("--start <(echo v 1 2 1 0)", "pass --colors")]
    [TestCase("--start <(echo 1,3)", "1 or 2")]
    public void Refuses(string options, string message) => AssertRefused($"spcolor fano.hcnf {options}", message);

    private long Statistic(string name) => JsonElement.Parse(Read("stats")).GetProperty(name).GetInt64();
}
