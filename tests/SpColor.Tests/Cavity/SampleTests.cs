using System.Text.Json;
using SpColor.Basics;
using SpColor.Cavity.Numerics;
using SpColor.Cavity.Samples;
using SpColor.Harness.Theory;
using SpColor.Surveys;
using SpColor.Tests.Support;

namespace SpColor.Tests.Cavity;

internal sealed class SampleTests : ShellTest
{
    [TestCase(EnsembleKind.Bicolor, 2.1)]
    [TestCase(EnsembleKind.Sat, 4.2)]
    public void AtLargeMuItAgreesWithTheSolversSurveys(EnsembleKind kind, decimal alpha)
    {
        Instance instance = Samples.Random(3000, alpha, kind: kind);
        var graph = new SurveyGraph();
        var rng = new Rng(1);
        graph.Attach(instance, sharedBy: null, ref rng, CancellationToken.None);
        graph.Randomize(ref rng);
        for (int sweep = 0; sweep < 100; sweep++)
        {
            graph.Sweep();
        }

        double solvers = Complexity.Total(graph) / instance.VariableCount;
        Assert.That(
            new[] { -Measure(instance, 8).MuPhi, -Measure(instance, double.PositiveInfinity).MuPhi },
            Has.All.EqualTo(solvers).Within(2e-5)
        );
    }

    [TestCase(EnsembleKind.Bicolor, 2.4)]
    [TestCase(EnsembleKind.Sat, 4.5)]
    [Category("Slow")]
    public void TheEnergyIsTheDerivativeOfMuPhi(EnsembleKind kind, decimal alpha)
    {
        const double Mu = 2,
            Step = 0.01;
        Instance instance = Samples.Random(1500, alpha, kind: kind);
        Assert.That(
            Measure(instance, Mu).Energy,
            Is.Positive.And.EqualTo(
                    (Measure(instance, Mu + Step).MuPhi - Measure(instance, Mu - Step).MuPhi) / (2 * Step)
                )
                .Within(2e-5)
        );
    }

    [TestCase("1.6", "easy")]
    [TestCase("2.03", "hard")]
    [TestCase("2.5", "uncolorable")]
    public void TheVerdictNamesThePhaseAsAnEstimate(string alpha, string phase)
    {
        JsonElement result = JsonDocument
            .Parse(
                Run(
                    $"spcolor-harness generate --vertices 2000 --alpha {alpha} --format cnf | spcolor-harness theory sample - --json",
                    0
                ).Output
            )
            .RootElement;
        Assert.That(result.GetProperty("phase").GetString(), Is.EqualTo(phase));
        Assert.That(result.GetProperty("verdict").GetString(), Does.StartWith("estimate"));
        Assert.That(
            result.GetProperty("groundState").GetDouble(),
            Is.EqualTo(phase == "uncolorable" ? 0.044 : 0).Within(0.004)
        );
    }

    [TestCase("cat fano.hcnf", "fewer than 1000")]
    [TestCase("spcolor-harness generate --vertices 1200 --alpha 2.6 --planted", "as a planted one would")]
    [TestCase(
        "seq 1500 | awk '{ print $1 \",\" $1 + 1 \",\" $1 + 3 }' | spcolor-harness convert - --format edges",
        "short cycles"
    )]
    public void ThereIsNoVerdictWhereTheTheoryDoesNotHold(string source, string reason) =>
        Assert.That(
            Run($"{source} | spcolor-harness theory sample - --json", 0).Output,
            Does.Contain("\"phase\": \"undetermined\"").And.Contain("no verdict").And.Contain(reason)
        );

    [Test]
    public void TheRulesForColorsAreRefused([Values("--strong", "--distance 2", "--allowed lists")] string rule) =>
        AssertRefused($"echo 'p hcnf 2 1 1 2 0' | spcolor-harness theory sample - {rule}", "takes no --strong");

    [Test]
    [Category("Slow")]
    public void SurveysThatDoNotConvergeGiveNoFigure()
    {
        var profile = SampleProfile.Compute(new SampleGraph(Samples.Random(40, 7, kind: EnsembleKind.Sat)), new Lab());
        Assert.That(profile.NotConverged, Is.Not.Empty);
        Assert.That(profile.Curve.Select(point => point.Mu).Intersect(profile.NotConverged), Is.Empty);

        MuPoint[] curve =
        [
            new(0.5, 0.01, 0.03),
            new(0.6, 0.02, 0.05),
            new(0.7, 0.03, 0.04),
            new(2, 0.04, 0.02),
            new(2.4, 0.03, 0.01),
        ];
        var gapNearOnePeak = new SampleProfile(curve, NotConverged: [1.4], Complexity: -0.1, Phase.Uncolorable);
        Assert.That(gapNearOnePeak.GroundState, Is.Null);
        Assert.That(gapNearOnePeak.Threshold, Is.EqualTo(0.05).Within(0.001));
    }

    [Test]
    public void TheThresholdsCommandPrintsThePromisedFields()
    {
        JsonElement result = JsonDocument
            .Parse(Run("spcolor-harness theory thresholds -k 12 --json", 0).Output)
            .RootElement;
        string[] names = ["alphaS", "alphaRs", "alphaRsZeroEnergy", "alphaD", "alphaDError", "alphaC", "alphaCError"];
        Assert.That(names.Select(name => result.GetProperty(name).GetDouble()), Has.All.Positive);
    }

    [Test]
    public void TheEnergyCommandPrintsZerosWhereThereAreNoClusters()
    {
        JsonElement result = JsonDocument
            .Parse(Run("spcolor-harness theory energy --alpha 1 --json", 0).Output)
            .RootElement;
        Assert.That(
            $"{result.GetProperty("groundState")} {result.GetProperty("threshold")} {result.GetProperty("curve")}",
            Is.EqualTo("0 0 []")
        );
    }

    [Test]
    [Category("Slow")]
    public void ARoughReproductionWritesEveryFigureAndThePage()
    {
        var data = new PaperData(new Lab(Effort: 0.02));
        PaperReport.Write(data, PathOf(""));
        Assert.That(
            Directory
                .GetFiles(PathOf(""), "*.png")
                .Select(png => File.ReadAllLines(Path.ChangeExtension(png, "csv")).Length),
            Has.Exactly(12).Items.And.All.GreaterThan(10)
        );
        Assert.That(Read("report.html"), Does.Contain("<td>2.3336</td><td>2.33364</td>"));
        Assert.That(
            data.FiniteSize.Points.Where(point => point.Vertices == 50 && point.Alpha is 1.4 or 3)
                .Select(point => point.Colorable.Value),
            Is.EqualTo([1, 0])
        );
    }

    private static (double MuPhi, double Energy) Measure(Instance instance, double mu)
    {
        var surveys = new SampleSurveys(new SampleGraph(instance), mu, 1);
        Assert.That(surveys.Converge() && !surveys.HasVanished);
        return surveys.Measure();
    }
}
