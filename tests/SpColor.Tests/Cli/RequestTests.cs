using SpColor.Tests.Support;

namespace SpColor.Tests.Cli;

/// <summary>Every pair of options is accepted by all fronts that have both, or by none. test_requests.py adds Python.</summary>
internal sealed class RequestTests : ShellTest
{
    private const string Wheel = "p edge 5 8\ne 1 2\ne 2 3\ne 3 4\ne 4 1\ne 5 1\ne 5 2\ne 5 3\ne 5 4\n";

    // No pair takes two from one line.
    private static readonly string[][] Choices =
    [
        ["--colors 2", "--colors 9", "--colors min"],
        ["--algorithm sid", "--algorithm reinforce", "--algorithm fms"],
        ["--biases out", "--residual out"],
        ["--minimize"],
        ["--proof proof"],
        ["--backtrack 0.5"],
        ["--strong"],
        ["--distance 2"],
        ["--allowed lists"],
        ["--balance"],
        ["--core core", "--solutions 2", "--start start", "--target 3"],
    ];

    /// <summary>A sweep has no such options, and a variant passes them on to spcolor.</summary>
    private static readonly string[] NotInSweeps =
    [
        "--biases",
        "--residual",
        "--proof",
        "--backtrack",
        "--balance",
        "--core",
        "--solutions",
        "--start",
        "--target",
    ];

    private static IEnumerable<string> Pairs =>
        from first in Choices.Index()
        from second in Choices.Skip(first.Index + 1)
        from one in first.Item
        from other in second
        select $"{one} {other}";

    [SetUp]
    public void WriteFiles()
    {
        Write("wheel", Wheel);
        Write("lists", "1,1,2\n");
        Write("start", "1,1\n");
    }

    [Test]
    public void TheProgramAndTheLibraryAgree([Values("", "--colors 2 ")] string beside)
    {
        foreach (
            string options in Pairs
                .Where(pair => beside == "" || !pair.Contains("--colors", StringComparison.Ordinal))
                .Select(pair => beside + pair)
        )
        {
            ShellResult result = Run($"spcolor wheel --work 1e6 {options}");
            Assert.That(result.ExitCode != 1, Is.EqualTo(LibraryAccepts(options.Split(' '))), $"{options}: {result}");
            Assert.That(result.Error, Does.Not.Match("[a-z][A-Z]|Colors|Minimize"), "the library's names");
        }
    }

    [Test]
    [Category("Slow")]
    public void TheHarnessRefusesWhatTheProgramDoesInItsWords()
    {
        foreach (
            (int number, string pair) in Pairs.Where(pair => !pair.Split(' ').Intersect(NotInSweeps).Any()).Index()
        )
        {
            ShellResult alone = Run($"spcolor wheel --work 1e6 {pair}");
            string options = pair.Replace("--algorithm", "--solvers", StringComparison.Ordinal);
            ShellResult swept = Run(
                $"spcolor-harness sweep --instances wheel --timeout 0.05 --out sweep{number} {options}"
            );
            Assert.That(swept.ExitCode == 1, Is.EqualTo(alone.ExitCode == 1), $"{pair}: {swept}");
            Assert.That(swept.Error, Does.Contain(alone.Error.Replace("spcolor: ", "", StringComparison.Ordinal)));
        }
    }

    [TestCase("echo p wcnf 1 0 | spcolor --colors min", "a WCNF file.* --colors min")]
    [TestCase(
        "spcolor-harness sweep --instances wheel --colors 3 --out s --variant 'x=--strong'",
        "cannot be part of a variant"
    )]
    public void Refuses(string script, string message) => AssertRefused(script, message);

    [Test]
    public void AnAlgorithmThatKnowsNoWeightsGetsAWarning() =>
        Assert.That(
            Run("printf 'p wcnf 1 2\\n2 1 0\\n3 -1 0\\n' | spcolor --algorithm dp", 30).Output,
            Does.Contain("warning: of the named")
        );

    [Test]
    public void OneWcnfFileLetsASweepReadTheWeightsOfOthers()
    {
        Write("soft", "p wcnf 1 1\n2 1 0\n");
        Assert.That(
            Run("spcolor-harness sweep --instances wheel soft --weights --timeout 1 --out s").ExitCode,
            Is.Zero
        );
        AssertRefused("spcolor-harness sweep --instances wheel --weights --out t", "needs --minimize");
    }

    /// <summary>Seven colors of a grid at distance 2 take long to even out.</summary>
    [Test]
    public void ALimitOnWorkEndsBalancingAndKeepsTheColoring()
    {
        const int Side = 300;
        IEnumerable<string> edges =
            from vertex in Enumerable.Range(0, Side * Side)
            from next in new[] { vertex % Side == Side - 1 ? int.MaxValue : vertex + 1, vertex + Side }
            where next < Side * Side
            select $"{vertex},{next}\n";
        Write("grid", string.Concat(edges));
        Assert.That(
            Run("spcolor grid --colors 7 --distance 2 --balance -n --work 1").StatusLines,
            Is.EqualTo(["s SATISFIABLE"])
        );
    }

    [Test]
    public void PairsAtDistanceTwoHaveNoCut() =>
        Assert.That(
            Run("spcolor wheel --colors 2 --distance 2 --minimize --stats s; cat s").Output,
            Does.Contain("\"cut\": null")
        );

    /// <summary>Of a setting that would change nothing, the library only warns.</summary>
    private static bool LibraryAccepts(string[] words)
    {
        string? ValueOf(string option) => Array.IndexOf(words, option) is >= 0 and int at ? words[at + 1] : null;
        bool hasWarned = false;
        var options = new SolverOptions
        {
            Colors = int.TryParse(ValueOf("--colors"), out int count) ? count : null,
            FewestColors = ValueOf("--colors") == "min",
            Algorithm = Enum.Parse<Algorithm>(ValueOf("--algorithm") ?? "auto", ignoreCase: true),
            Minimize = words.Contains("--minimize"),
            Proof = words.Contains("--proof") ? Stream.Null : null,
            Backtrack = words.Contains("--backtrack") ? 0.5 : 0,
            Strong = words.Contains("--strong"),
            Distance = words.Contains("--distance") ? 2 : 1,
            Allowed = words.Contains("--allowed") ? new Dictionary<int, IReadOnlyList<int>> { [1] = [1, 2] } : null,
            Balance = words.Contains("--balance"),
            FindsCore = words.Contains("--core"),
            Solutions = words.Contains("--solutions") ? 2 : null,
            Start = words.Contains("--start") ? new Dictionary<int, int> { [1] = 1 } : null,
            Target = words.Contains("--target") ? 3 : null,
            OnWarning = _ => hasWarned = true,
        };
        Solver solver = Budget.Solver(work: 1_000_000);
        Func<Instance, SolverOptions, CancellationToken, SolveResult> run =
            words.Contains("--biases") ? solver.FindBiases
            : words.Contains("--residual") ? solver.Decimate
            : solver.Solve;
        try
        {
            run(Samples.Parse(Wheel), options, CancellationToken.None);
            return !hasWarned;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
