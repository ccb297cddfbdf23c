using SpColor.Basics;
using SpColor.Harness.Experiments;
using SpColor.Harness.Placing;
using SpColor.Harness.Reports;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

internal sealed class AutoAlphaTests : ExperimentTest
{
    private const string Auto = "spcolor-harness sweep --vertices 40 --alpha auto --solvers dp ";

    /// <summary>Falls of many widths and places, and every other one lopsided, which the logistic fit does not expect.</summary>
    [Test]
    [Category("Slow")]
    public void TheIntervalsCoverTheTruthAsOftenAsTheySay()
    {
        int runs = TestContext.Parameters.Get("runs", 120);
        var rng = new Rng(5);
        var widths = new List<double>();
        int covered = 0;
        for (int run = 0; run < runs; run++)
        {
            double center = 0.5 * Math.Pow(40, rng.NextDouble());
            double width = center * 0.001 * Math.Pow(50, rng.NextDouble());
            Func<double, double> shape =
                run % 2 == 0 ? z => 1 / (1 + Math.Exp(z)) : z => Math.Pow(0.5, Math.Exp(0.72 * z));
            HalfPoint found = Simulate(PlanOf(200, "a"), (_, alpha) =>
                rng.NextDouble() < shape((alpha - center) / width)
            )
                .HalfPoints.Single()
                .Point;
            covered += found.Low <= center && center <= found.High ? 1 : 0;
            widths.Add((found.High - found.Low) / width ?? double.PositiveInfinity);
        }

        // All trials at the very center of a curve with a known slope would give this width.
        double ideal = 2 * Proportion.Z * 2 / Math.Sqrt(200);
        double median = widths.Order().ElementAt(runs / 2) / ideal;
        TestContext.Out.WriteLine($"{covered} of {runs} covered; the median width is {median:F2} times the ideal");
        Assert.That((double)covered / runs, Is.EqualTo(0.95).Within(3 * Math.Sqrt(0.95 * 0.05 / runs)));
        Assert.That(median, Is.LessThan(1.4));
    }

    [Test]
    public void EachSolversFallIsFound()
    {
        Summary summary = Simulate(PlanOf(120, "a", "b"), (solver, alpha) => alpha < (solver == "a" ? 0.3137 : 17.31));
        Assert.That(summary.HalfPoints.Select(entry => entry.Point.Alpha), Is.EqualTo([0.3137, 17.31]).Within(0.005));
        Assert.That(summary.Plan.InstanceCount, Is.EqualTo(120));
    }

    [Test]
    public void OneFreakFailureDoesNotHideTheFall()
    {
        int calls = 0;
        Summary summary = Simulate(PlanOf(100, "a"), (_, alpha) => calls++ != 1 && alpha < 9.93);
        Assert.That(summary.Plan.Auto!.Placed.MaxBy(cell => cell.Trials)!.Alpha, Is.EqualTo(9.93m).Within(0.1m));
        HalfPoint point = summary.HalfPoints.Single().Point;
        Assert.That(new[] { point.Low, point.High }, Has.All.EqualTo(9.93).Within(0.02));
    }

    [TestCase(true)]
    [TestCase(false)]
    public void WithoutAFallTheSearchEndsEarly(bool succeeds)
    {
        Summary summary = Simulate(PlanOf(200, "a"), (_, _) => succeeds);
        Assert.That(summary.Plan.InstanceCount, Is.LessThan(60));
        Assert.That(summary.PlacerAt(10_000).WithoutFall, Is.EqualTo(["a"]));
    }

    [Test]
    public void ItResumesAndExtendsAsIfItHadNotStopped()
    {
        Run($"{Auto} --trials 40 --out whole; {Auto} --trials 10 --out d --jobs 3; sed -i '$d' d/trials.jsonl", 0);
        Assert.That(Run("spcolor-harness sweep --out d --trials 40", 0).Output, Does.Contain("falls to 50%"));
        Assert.That(Read("d/plan.json"), Is.EqualTo(Read("whole/plan.json")).And.Contain("\"version\": 4"));

        Run("spcolor-harness sweep --out d --solvers cdcl", 0);
        Assert.That(Trials().GroupBy(trial => trial.Key).Select(same => same.Count()), Has.Exactly(40).EqualTo(2));
        AssertRefused("spcolor-harness sweep --out d --alpha 2", "this folder has --alpha auto");
    }

    [Test]
    public void ItGoesOnFromAGridAndThenToShards()
    {
        AssertRefused($"{Auto} --out d --shard 1/2", "has not yet found the fall at N = 40");
        Run(
            $"{Auto.Replace("auto", "1,2,3", StringComparison.Ordinal)} --trials 2 --out d; {Auto} --trials 50 --out d",
            0
        );
        Assert.That(Trials(), Has.Length.EqualTo(50));
        Run("for i in 1 2; do spcolor-harness sweep --out d --trials 70 --shard $i/2; done", 0);
        Assert.That(Run("cat d/trials*.jsonl | wc -l", 0).Output.Trim(), Is.EqualTo("70"));
    }

    [Test]
    public void AGridThatHasAllTheTrialsIsLeftAsItIs()
    {
        Run("spcolor-harness sweep --vertices 40 --alpha 1,3 --solvers dp --trials 3 --out d", 0);
        AssertRefused($"{Auto} --trials 6 --out d", "the folder has 6 already");
        Assert.That(Read("d/plan.json"), Does.Contain("\"version\": 1"));
    }

    [Test]
    public void BoundsHoldAndAFallOutsideThemIsReported()
    {
        ShellResult result = Run($"{Auto} --out d".Replace("auto", "auto:0.5:0.8", StringComparison.Ordinal), 0);
        Assert.That(result.Output, Does.Contain("does not fall to 50% between α = 0.5 and 0.8"));
        Assert.That(Trials().Select(trial => trial.Alpha), Has.All.InRange(0.5m, 0.8m));
    }

    [TestCase("--alpha auto,2", "auto alone")]
    [TestCase("--alpha auto:3:2", "rising")]
    [TestCase("--alpha auto --colors min", "cannot be combined")]
    public void NonsenseIsRefused(string options, string message) =>
        AssertRefused($"spcolor-harness sweep --vertices 40 --out d {options}", message);

    private static Plan PlanOf(int trials, params string[] solvers) =>
        new(
            4,
            1,
            EnsembleKind.Sat,
            5,
            false,
            1,
            [10_000],
            [],
            trials,
            [.. solvers.Select(name => new SolverSpec(name))]
        )
        {
            Auto = new AlphaSearch([]),
        };

    private static Summary Simulate(Plan plan, Func<string, double, bool> succeeds)
    {
        var trials = new TrialSet();
        while (Placer.NextRound(plan, trials) is { } next)
        {
            plan = next;
            foreach ((InstanceKey key, SolverSpec[] solvers) in PendingInstance.In(plan, Shard.Whole, trials, false))
            {
                foreach (SolverSpec solver in solvers)
                {
                    Outcome outcome = succeeds(solver.Name, (double)key.Alpha) ? Outcome.Sat : Outcome.Unknown;
                    trials.Add(new Trial(solver.Name, key.Vertices, key.Alpha, key.Trial, 0, outcome, 1, 1, 1, 0));
                }
            }
        }

        return new Summary(plan, trials);
    }
}
