using System.Security.Cryptography;
using System.Text;
using SpColor.Harness.Experiments;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

internal sealed class GeneratorTests : ShellTest
{
    // Users rely on a seed giving the same instance in every release. These values must never change.
    [TestCase("--vertices 1000 --alpha 2.1", "21CFFFCAABAE8234")]
    [TestCase("--vertices 500 --alpha 4.50 -k 4 --ensemble nae --seed 7 --format cnf", "6E919930E9045BDE")]
    [TestCase("--vertices 301 --alpha 4.25 --ensemble sat --planted --seed 18446744073709551615", "27883BEE52D57571")]
    [TestCase("--vertices 200 --alpha 3.5 -k 3:6 --regular --sorted --ensemble nae", "38C7281CBCEBE4E0")]
    public void ASeedAlwaysGivesTheSameBytes(string options, string hash) =>
        Assert.That(
            Convert.ToHexString(
                SHA256.HashData(Encoding.ASCII.GetBytes(Run($"spcolor-harness generate {options}", 0).Output))
            )[..16],
            Is.EqualTo(hash)
        );

    [Test]
    public void ConstraintsHaveDistinctVariablesAndEvenSigns()
    {
        Instance instance = Samples.Random(6, 500.05m, kind: EnsembleKind.Sat, k: 4);
        Assert.That(instance.ConstraintCount, Is.EqualTo(3000));
        Assert.That(
            instance
                .AllLiterals.ToArray()
                .Chunk(4)
                .All(members => members.DistinctBy(literal => literal.Variable).Count() == 4)
        );
        Assert.That(
            instance.AllLiterals.ToArray().CountBy(literal => literal).Select(count => count.Value),
            Has.Exactly(12).InRange(900, 1100)
        );
    }

    [Test]
    public void RegularDegreesDifferByOneAtMost([Values(5, 6, 101)] int variables, [Values(3, 5)] int largest)
    {
        Instance instance = new RandomEnsemble { LargestK = largest, Regular = true }.Generate(variables, 7.3m, 1);
        int[] degrees = [.. instance.AllLiterals.ToArray().CountBy(literal => literal).Select(count => count.Value)];
        Assert.That(degrees, Has.Length.EqualTo(variables).And.All.InRange(degrees.Min(), degrees.Min() + 1));
        Assert.That(Constraints(instance).All(members => members.Distinct().Count() == members.Length));
        Assert.That(
            Constraints(instance).Select(members => members.Length).Distinct(),
            Is.EquivalentTo(Enumerable.Range(3, largest - 2))
        );
    }

    [Test]
    public void SortingKeepsTheConstraintsOfTheSeed()
    {
        static string Spell(int[] members) => string.Join(' ', members.Select(vertex => $"{vertex:D3}"));
        IEnumerable<string> plain = Constraints(new RandomEnsemble().Generate(100, 2, 1))
            .Select(members => Spell([.. members.Order()]));
        Assert.That(
            Constraints(new RandomEnsemble { Sorted = true }.Generate(100, 2, 1)).Select(Spell),
            Is.EqualTo(plain.Order(StringComparer.Ordinal))
        );
    }

    [Test]
    public void AnExperimentKeepsItsEnsembleAndOnlyThenNeedsANewerHarness()
    {
        const string Command = "spcolor-harness sweep --vertices 20 --alpha 1 --trials 1";
        Run(
            $"{Command} --out plain && {Command} -k 3:4 --regular --out mixed && spcolor-harness sweep --out mixed --trials 2",
            0
        );
        Assert.That(Read("plain/plan.json"), Does.Contain("\"version\": 1").And.Not.Contain("regular"));
        Assert.That(
            Read("mixed/plan.json"),
            Does.Contain("\"version\": 2").And.Contain("\"regular\": true").And.Contain("\"largestK\": 4")
        );
        AssertRefused($"{Command} --sorted --out plain", "conflicting plan: its --sorted");
    }

    [Test]
    public void APlantedInstanceHasASolutionAtAnyDensity([Values] EnsembleKind kind, [Values(3, 12)] int variables) =>
        Assert.That(Oracle.FewestViolated(new RandomEnsemble(kind, Planted: true).Generate(variables, 20, 1)), Is.Zero);

    [Test]
    public void EachInstanceIsInExactlyOneShardAndTheShardsAreEven()
    {
        var plan = new Plan(1, 1, EnsembleKind.Bicolor, 3, false, 1, [10, 20], [2.0m, 2.1m], 21, [new("dp")]);
        Assert.That(
            Enumerable.Range(0, 7).Select(number => plan.Instances().Count(Shard.Parse($"{number}/7").Holds)),
            Has.All.EqualTo(12)
        );
        Assert.That(
            plan.SeedOf(new InstanceKey(10, 2.10m, 3)),
            Is.EqualTo((plan with { Vertices = [10] }).SeedOf(new InstanceKey(10, 2.1m, 3)))
        );
        Assert.That(plan.Instances().Select(plan.SeedOf), Is.Unique);
    }

    [TestCase("generate --alpha 2", "--vertices is required")]
    [TestCase("generate --vertices 2 --alpha 2", "from 3 to")]
    [TestCase("generate --vertices 10 --alpha 2,1", "--alpha must be a number")]
    [TestCase("generate --vertices 100000000 --alpha 9", "over the limit")]
    [TestCase("generate --vertices 10 --alpha 2 --ensemble sat --format hcnf", "cnf for --ensemble sat")]
    [TestCase("generate --vertices 10 --alpha 2 -k 5:3", "-k must be a whole number from 5")]
    [TestCase("generate --vertices 10 --alpha 2 --regular --planted", "cannot be combined")]
    [TestCase("convert", "too few arguments")]
    [TestCase("swep", "the verbs are generate")]
    [TestCase("theory thresholds -k 2", "from 3 to")]
    public void BadUsageSaysWhatIsAllowed(string arguments, string message) =>
        AssertRefused($"spcolor-harness {arguments}", $"^spcolor-harness: .*{message}");

    [Test]
    public void EveryVerbHasHelpWithExamples(
        [Values(
            "",
            "generate",
            "convert",
            "check",
            "sweep",
            "report",
            "theory thresholds",
            "theory energy",
            "theory sample",
            "reproduce"
        )]
            string verb
    ) =>
        Assert.That(
            Run($"spcolor-harness {verb} --help", 0).Output,
            Does.Contain($"Usage: spcolor-harness {verb}").And.Contain("Examples:")
        );

    private static IEnumerable<int[]> Constraints(Instance instance) =>
        Enumerable
            .Range(0, instance.ConstraintCount)
            .Select(constraint => Array.ConvertAll(instance[constraint].ToArray(), literal => literal.Dimacs));
}
