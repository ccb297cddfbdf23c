using SpColor.Basics;
using SpColor.Tests.Support;

namespace SpColor.Tests.Formats;

internal sealed class QuboTests : ShellTest
{
    [Test]
    public void EveryAssignmentHasTheFunctionsValue(
        [Values("qbsolv", "BINARY", "SPIN", "triangle")] string kind,
        [Values] bool maximizes
    )
    {
        const int Variables = 5;
        var rng = new Rng(1);
        (int I, int J, decimal Q)[] terms =
        [
            .. from i in Enumerable.Range(0, Variables)
            from j in Enumerable.Range(i, Variables - i)
            select (i, j, (rng.Below(41) - 20) / 4m),
        ];
        (string header, int first, decimal offset) = kind switch
        {
            "qbsolv" => ("c note\np qubo 0 5 5 10", 0, 0),
            "triangle" => ("# ObjectiveOffset=-0.125\n5 15", 1, -0.125m),
            _ => ($"# vartype={kind}", 0, 0),
        };
        string text = string.Join(
            '\n',
            terms.Select(term => $"{term.J + first} {term.I + first} {term.Q}").Prepend(header)
        );
        Instance instance = Samples.Parse(text, new ReadOptions { Maximize = maximizes });
        foreach (int[] bits in Weighted.AllValues(Variables, 2))
        {
            int[] x = Array.ConvertAll(bits, bit => kind == "SPIN" ? (2 * bit) - 1 : bit);
            int factor = kind == "triangle" ? 2 : 1;
            decimal value = terms.Sum(term => term.Q * x[term.I] * (term.I == term.J ? 1 : factor * x[term.J]));
            Assert.That(instance.ValueOf(Weighted.CostOf(instance, bits)!.Value), Is.EqualTo(value + offset));
        }

        Assert.That(instance.ValueOf(1) < instance.ValueOf(0), Is.EqualTo(maximizes));
    }

    [TestCase("2 2\n1 2 1\n2 1 1\n", "--format qubo", "3: .*given before")]
    [TestCase("2 3\n1 2 1\n", "--format qubo", "2: .*cut short")]
    [TestCase("2 1\n1 2\n", "--format qubo", "2: .*coefficient")]
    [TestCase("0 1 2\n1 1 3\n", "--format qubo", "1: .*vartype")]
    [TestCase("2\n2 1\n1 2 1\n2 1\n1 2 1\n", "--format qubo", "1: .*several problems")]
    [TestCase("# vartype=INTEGER\n0 1 2\n", "", "1: .*BINARY or SPIN")]
    [TestCase("# vartype=SPIN\n0 -1 2\n", "", "2: .*variable from 0")]
    [TestCase("# vartype=SPIN\n0 1 3000000000000000000\n", "", "2: .*2\\^61")]
    [TestCase("p qubo 0 2 0 1\n0 2 1\n", "", "2: .*not one of the 2")]
    [TestCase("# vartype=SPIN\np qubo 0 2 0 1\n0 1 1\n", "", "2: .*earlier one SPIN")]
    [TestCase("# vartype=BINARY\n0 1 1\n# vartype=\"SPIN\"\n", "", "3: .*earlier one BINARY")]
    [TestCase("# objectiveoffset: ten\n1 0\n", "", "1: .*found 'ten'")]
    [TestCase("p cnf 1 1\n1 0\n", "--maximize", "1: --maximize is for a QUBO")]
    public void ADoubtfulFileIsRefused(string text, string options, string message) =>
        Assert.That(
            () => Samples.Parse(text, Spelled.Options(options)),
            Throws.TypeOf<InstanceFormatException>().With.Message.Match($"FILE:{message}")
        );

    [TestCase("2 2 2e18\n0 0 0.6\n1 1 0.6\n0 1 -1.4")]
    [TestCase("0 0 1e-30\n1 1 1e-30\n0 1 -9e-30")]
    [TestCase("0 0 1.00000000000000000001\n1 1 1\n0 1 -2.00000000000000000009")]
    public void RoundedTermsThatCancelGiveNoOptimum(string terms)
    {
        Write("q", $"# vartype=BINARY\n{terms}\n");
        Assert.That(
            Run("spcolor q", 0).Output,
            Does.Contain("the rounding may matter").And.Contain("without settling")
        );
    }

    [TestCase("1\n2 1\n1 2 1\n", "", "need --maximize")]
    [TestCase("2 1\n0 1 1\n", "--maximize", "numbered from 0")]
    public void AGuessIsSaidAloud(string text, string option, string remark)
    {
        Write("q", text);
        Assert.That(Run($"spcolor q --format qubo {option}", 30).Output, Does.Contain(remark));
    }

    [Test]
    public void TheLibraryDoesNotAskWhetherAllItsClausesHold() =>
        Assert.That(() => Budget.Solver().Solve(Samples.Parse("# vartype=SPIN\n0 1 2\n")), Throws.ArgumentException);

    [TestCase("0 0 -0.1\n1 1 -0.2", "-0.30000000000000004", 0)]
    [TestCase("0 0 -0.1\n1 1 -0.2", "-3e-1", 0)]
    [TestCase("0 0 -0.1\n1 1 -0.2", "-0.300001", 1)]
    [TestCase("0 0 -0.3333333333333333\n1 1 -0.3333333333333333\n2 2 1e12", "-0.6666666666666666", 0)]
    public void AClaimedValueMayBeOffByRoundingAlone(string terms, string claim, int exitCode)
    {
        Write("q", $"# vartype=BINARY\n2 2 1\n{terms}\n");
        Run($"printf 'o {claim}\\ns UNKNOWN\\nv 1 2 -3 0\\n' | spcolor-harness check q -", exitCode);
    }

    [Test]
    public void TheLargestClaimedValueIsWrongLikeAnyOther()
    {
        Write("q", "# vartype=BINARY\n0 0 -2\n");
        AssertRefused(
            $"printf 'o {decimal.MaxValue}\\ns UNKNOWN\\nv 1 0\\n' | spcolor-harness check q -",
            "last o line says"
        );
    }

    [Test]
    public void ASweepCountsAnOptimumAsFoundAndRefutesAFalseOne()
    {
        Write("q", "# vartype=SPIN\n0 0 1\n0 1 -2\n");
        Run(
            "spcolor-harness sweep --instances q --solvers auto --external 'x=spcolor --maximize {instance}' --out d",
            1
        );
        Assert.That(Read("d/errors.csv"), Does.Contain("called the value 3 optimal, but the model from auto has -3"));
        Assert.That(Read("d/instances.csv"), Does.Contain("q,auto,sat,"));
    }

    [TestCase("", "-3.5")]
    [TestCase("--maximize", "1")]
    public void TheHarnessChecksAndSweepsValues(string option, string value)
    {
        Write("q", "3 4\n1 1 1\n2 2 -1.5\n1 2 -1.5\n2 3 0.25\n");
        ShellResult solved = Run($"spcolor q --format qubo {option} | tee answer", 0);
        Assert.That(solved.Output, Does.Contain("counts twice").And.Contain($"\no {value}\ns OPTIMUM FOUND\n"));
        Assert.That(
            Run($"spcolor-harness check q answer --format qubo {option}", 0).Output,
            Does.Contain($"value {value}")
        );
        AssertRefused(
            $"sed 's/^o .*/o 0/' answer | spcolor-harness check q - --format qubo {option}",
            "last o line says 0"
        );
        Run(
            $"spcolor-harness sweep --instances q --format qubo {option} --external 'w=spcolor {{wcnf}}' --solvers auto --out runs",
            0
        );
        Assert.That(
            Read("runs/instances.csv").Split('\n').Count(row => row.Contains($",0,{value},", StringComparison.Ordinal)),
            Is.EqualTo(2)
        );
    }
}
