using System.Runtime.Intrinsics.X86;
using System.Text.Json;
using SpColor.Formats.Writers;
using SpColor.Tests.Support;

namespace SpColor.Tests.Cli;

internal sealed class CommandLineTests : ShellTest
{
    private const string Hard = "spcolor-harness generate --vertices 5000 --alpha 2.04 -o hard.hcnf; ";

    [Test]
    public void AModelFollowsTheCompetitionsRules()
    {
        ShellResult result = Run(Hard + "spcolor hard.hcnf --timeout 100.5 -v", 10);
        int[] values =
        [
            .. result
                .Lines.Where(line => line[0] == 'v')
                .SelectMany(line => line.Split(' ')[1..])
                .Select(text => int.Parse(text, null)),
        ];
        Assert.That(result.Lines, Has.All.Match("^[csv] "));
        Assert.That(result.StatusLines, Is.EqualTo(["s SATISFIABLE"]));
        Assert.That(values.Select(Math.Abs), Is.EqualTo(Enumerable.Range(1, 5000).Append(0)));
        Assert.That(Oracle.Violated(Samples.Parse(Read("hard.hcnf")), [.. values.Select(value => value > 0)]), Is.Zero);
    }

    [TestCase("spcolor -q fano.hcnf", 20, "s UNSATISFIABLE\n")]
    [TestCase("spcolor -q < fano.hcnf", 20, "s UNSATISFIABLE\n")]
    [TestCase("gzip < fano.hcnf | spcolor -q - 7", 20, "s UNSATISFIABLE\n")]
    [TestCase("mv fano.hcnf ./-f; spcolor --timeout=60 -q -- -f", 20, "s UNSATISFIABLE\n")]
    [TestCase("spcolor -q --algorithm GREEDY fano.hcnf", 0, "s UNKNOWN\n")]
    [TestCase("spcolor -qn --minimize fano.hcnf | tail -2", 0, "o 1\ns OPTIMUM FOUND\n")]
    [TestCase("spcolor -qt60 --stats=-s fano.hcnf && test -s ./-s", 20, "s UNSATISFIABLE\n")]
    [TestCase("echo p cnf 0 0 | spcolor -q", 10, "s SATISFIABLE\nv 0\n")]
    [TestCase("echo 1,2 | spcolor -n -q --format edges", 10, "s SATISFIABLE\n")]
    [TestCase("echo p cnf 1 5 -2 0 | spcolor -q --relaxed", 10, "s SATISFIABLE\nv -1 -2 0\n")]
    public void Answers(string script, int exitCode, string output) =>
        Assert.That(Run(script, exitCode).Output, Is.EqualTo(output));

    [TestCase("--timout 5", "unknown option '--timout'; the options are .*--timeout")]
    [TestCase("--timeout abc", "--timeout must be a positive number")]
    [TestCase("--timeout -1", "--timeout must be a positive number")]
    [TestCase("--timeout NaN", "--timeout must be a positive number")]
    [TestCase("--timeout", "--timeout needs a value")]
    [TestCase("--proof -q", "--proof needs a value")]
    [TestCase("--stats --seed=3", "--stats needs a value")]
    [TestCase("--stats --sede 3", "--stats needs a value")]
    [TestCase("--stats -qn", "--stats needs a value")]
    [TestCase("--stats -- x", "--stats needs a value")]
    [TestCase("--stats=", "--stats needs a value")]
    [TestCase("-qt", "-t needs a value")]
    [TestCase("-qt -n", "-t needs a value")]
    [TestCase("--minimize=false", "--minimize takes no value")]
    [TestCase("--coloring fano.hcnf", "names the same file as the input")]
    [TestCase("--seed 1 2", "the seed is given twice")]
    [TestCase("--algorithm guess", "one of auto, sid, reinforce, walksat, fms, greedy, dp, cdcl")]
    [TestCase("--format xml", "one of hcnf, cnf, hmetis, pace, col, edges")]
    [TestCase("--backtrack 1", "at least 0 and below 1")]
    [TestCase("--backtrack 0.5 --algorithm dp", "only with --algorithm sid")]
    [TestCase("--threads 0", "from 1 to 256")]
    [TestCase("--minimize --proof p", "cannot be combined")]
    [TestCase("other.hcnf", "must be a seed")]
    [TestCase("1 2", "unexpected argument '2'")]
    public void BadUsageSaysWhatIsAllowed(string arguments, string message) =>
        AssertRefused($"spcolor fano.hcnf {arguments}", $"^spcolor: .*{message}");

    [TestCase("spcolor absent", "^spcolor: absent: cannot read: no such file")]
    [TestCase("spcolor .", "it is a directory")]
    [TestCase("spcolor ''", "the file name is empty")]
    [TestCase("printf 'p cnf 1 1\\n1 z 0' | spcolor", "^spcolor: <stdin>:2: .*'z'")]
    public void BadInputIsLocated(string script, string message) => AssertRefused(script, message);

    [Test]
    public void HelpHasExamplesAndEveryOption([Values("-h", "--help", "fano.hcnf --help")] string arguments) =>
        Assert.That(
            Run($"spcolor {arguments}", 0).Output,
            Does.Contain("Examples:").And.Contain("--residual FILE").And.Contain("--relaxed")
        );

    [Test, Category("Host")]
    public void ThePublishedBinaryIsVectorized()
    {
        bool wantsAvx2 = File.ReadAllText(Checkout.PathOf("artifacts", "instructions"))
            .Contains("v3", StringComparison.Ordinal);
        Assert.That(
            Run("spcolor --version", 0).Output,
            Does.Contain(
                wantsAvx2 ? "256-bit AVX2"
                : Sse.IsSupported ? "128-bit SSE"
                : "128-bit"
            )
        );
    }

    [Test]
    public void StatsHoldThePromisedFields()
    {
        Run(Hard + "spcolor hard.hcnf --algorithm reinforce --seed 18446744073709551615 --stats s.json", 10);
        JsonElement stats = JsonDocument.Parse(Read("s.json")).RootElement;
        string Text(string name) => stats.GetProperty(name).ToString();
        Assert.That(
            $"{Text("status")} {Text("algorithm")} {Text("seed")} {Text("variables")} {Text("constraints")} {Text("bestViolated")}",
            Is.EqualTo("SATISFIABLE reinforce 18446744073709551615 5000 10200 0")
        );
        string[] positive = ["seconds", "sweeps", "sweepSeconds", "flips", "complexity"];
        Assert.That(positive.Select(name => stats.GetProperty(name).GetDouble()), Has.All.Positive);
        JsonElement effort = stats.GetProperty("engines").GetProperty("reinforce");
        Assert.That(
            effort.EnumerateObject().Select(field => (field.Name, field.Value.GetDouble() > 0)),
            Is.EqualTo([("seconds", true), ("work", true)])
        );
        Assert.That(Run("spcolor hard.hcnf -v -n", 10).Output, Does.Match(@"\nc +[0-9.]+ s in reinforce"));
    }

    [Test]
    public void StatsNameTheEngineWithTheBestCountWhenThereIsNoAnswer()
    {
        Run(
            "spcolor fano.hcnf --algorithm fms --stats s.json -v > out & await grep -q 'fms$' out; kill $!; wait $!",
            0
        );
        Assert.That(Read("s.json"), Does.Contain("\"engine\": \"fms\"").And.Contain("\"bestViolated\": 1"));
    }

    [Test]
    public void TheColoringHasTheUsersNamesAsText()
    {
        Write("names.csv", "Zoë,=1+1\n=1+1,\"a, \"\"b\"\"\"\n");
        ShellResult result = Run(
            "spcolor names.csv --labels --coloring c.csv | tee out; spcolor-harness check names.csv out --labels",
            0
        );
        (int first, int second) = result.Output.Contains("v 1 -2 3 0", StringComparison.Ordinal) ? (1, 2) : (2, 1);
        Assert.That(
            Read("c.csv"),
            Is.EqualTo($"vertex,color\nZoë,{first}\n'=1+1,{second}\n\"a, \"\"b\"\"\",{first}\n")
        );
        Assert.That(result.Output, Does.Match("(?m)^c read 3 variables.* as graph$"));
        Run("spcolor fano.hcnf --coloring c.csv", 20);
        Assert.That(Read("c.csv"), Is.Empty);
    }

    [Test]
    public void ASeedGivesTheSameOutputInAnyLocale()
    {
        string plain = Run(Hard + "LC_ALL=C spcolor -q hard.hcnf -t 100.5 --seed 4", 10).Output;
        Assert.That(
            Run("LC_ALL=de_DE.UTF-8 LANG=sv_SE.UTF-8 spcolor -q hard.hcnf 4 -t 100.5", 10).Output,
            Is.EqualTo(plain)
        );
    }

    [Test]
    public void AShuffledEncodingIsSolvedAsHyperedges()
    {
        ShellResult result = Run(
            Hard
                + "spcolor-harness convert hard.hcnf -o c; (head -1 c; tail -n +2 c | shuf --random-source=c) | spcolor -v",
            10
        );
        Assert.That(result.Output, Does.Contain("10200 NAE constraints and 0 clauses"));
    }

    [Test]
    public void AResidualsModelSolvesTheOriginal()
    {
        Assert.That(Run(Hard + "spcolor hard.hcnf --residual r.cnf", 0).StatusLines, Is.EqualTo(["s UNKNOWN"]));
        Assert.That(Run("spcolor r.cnf | spcolor-harness check hard.hcnf -", 0).Output, Does.StartWith("verified"));
    }

    [Test]
    public void TheCompetitionEntryWritesACheckableProof()
    {
        Run("mkdir 'a b'; \"$CHECKOUT/solver/run.sh\" fano.hcnf 'a b' > out", 20);
        Assert.That(
            Run("spcolor-harness check fano.hcnf out --proof 'a b/proof.out'", 0).Output,
            Does.StartWith("verified")
        );
    }

    [Test]
    public void AnOptimumHasExitCode30AndItsCount()
    {
        Run("spcolor --minimize fano.hcnf > out", 30);
        Assert.That(Run("spcolor-harness check fano.hcnf out", 0).Output, Does.Contain("violates 1 constraints"));
    }

    [Test]
    public void AStructuredFormulaIsRefutedByClauseLearning()
    {
        using (FileStream file = File.Create(PathOf("parity.cnf")))
        {
            DimacsWriter.WriteCnf(Crafted.Parity(24, sumsAgree: false, seed: 1), file, "parity");
        }

        Run("spcolor parity.cnf --proof proof --stats stats > answer", 20);
        Run("spcolor-harness check parity.cnf answer --proof proof", 0);
        Assert.That(Read("stats"), Does.Contain("\"engine\": \"cdcl\"").And.Match("\"conflicts\": [1-9]"));
    }

    [Test]
    public void BundledInstancesHaveTheirDocumentedAnswers()
    {
        string[][] rows =
        [
            .. File.ReadLines(Checkout.PathOf("instances", "README.md"))
                .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
                .Select(line => line.Split('|', StringSplitOptions.TrimEntries)),
        ];
        Assert.That(
            rows.Select(row => row[1].Trim('`')).Append("README.md"),
            Is.EquivalentTo(Directory.GetFiles(Checkout.PathOf("instances")).Select(Path.GetFileName))
        );
        foreach (string[] row in rows)
        {
            string file = $"\"$CHECKOUT/instances/{row[1].Trim('`')}\"";
            Assert.That(
                Run(
                    $"spcolor {file} --proof p > out; spcolor-harness check {file} out --proof p && grep ^s out",
                    0
                ).StatusLines,
                Is.EqualTo([$"s {row[2]}"])
            );
            if (row[3].StartsWith("`generate", StringComparison.Ordinal))
            {
                Run($"spcolor-harness {row[3].Trim('`')} | cmp - <(gzip -dcf {file})", 0);
            }
        }
    }
}
