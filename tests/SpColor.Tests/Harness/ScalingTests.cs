using SpColor.Basics;
using SpColor.Harness.Experiments;
using SpColor.Harness.Presentation;
using SpColor.Harness.Reports;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

internal sealed class ScalingTests : ExperimentTest
{
    [TestCase(1.5)]
    [TestCase(2.6)]
    public void TheCollapseFindsTheExponentWithinItsErrors(double nu)
    {
        const int Runs = 30;
        var rng = new Rng(3);
        Proportion Draw(int size, double alpha)
        {
            double chance = 1 / (1 + Math.Exp((3 * (alpha - 2.1) * Math.Pow(size, 1 / nu)) + 1));
            return new Proportion(Enumerable.Range(0, 60).Count(_ => rng.NextDouble() < chance), 60);
        }

        Collapse[] fits =
        [
            .. Enumerable
                .Range(0, Runs)
                .Select(_ =>
                    Collapse.Fit(
                        from size in (int[])[100, 400, 1600]
                        from step in Enumerable.Range(-3, 6)
                        let alpha = 2.1 + (0.3 * step * Math.Pow(size, -1 / nu))
                        select (size, alpha, Draw(size, alpha))
                    )!
                ),
        ];
        Assert.That(fits.Count(fit => Math.Abs(fit.Nu - nu) <= fit.NuError), Is.InRange(Runs / 2, Runs - 2));
        Assert.That(fits.Count(fit => Math.Abs(fit.Limit - 2.1) <= fit.LimitError), Is.InRange(Runs / 2, Runs - 2));
        Assert.That(fits.Average(fit => fit.Nu), Is.EqualTo(nu).Within(5).Percent);
    }

    [TestCase(10, 10.0)]
    [TestCase(9, 100 + 9.0)]
    [TestCase(5, (6 * 100) + 4.0)]
    [TestCase(0, null)]
    public void TheTimeToSolutionCountsRestarts(int successes, double? seconds)
    {
        Trial Run(int at) =>
            new("x", 1, 1, at, 0, at <= successes ? Outcome.Sat : Outcome.Unknown, at <= successes ? at : 100, 0, 0, 0);
        Assert.That(
            new Cell("x", 0, 0, [.. Enumerable.Range(1, 10).Select(Run)], 100).TimeToSolution,
            Is.EqualTo(seconds)
        );
    }

    [Test]
    public void FilesOfOneSizeMakeACurveInWhichEachCountsOnce()
    {
        Run(
            "mkdir f; for a in 1 3; do for s in 1 2 3; do spcolor-harness generate --vertices 30 --alpha $a --seed $s -o f/$a-$s; done; done",
            0
        );
        Run("spcolor-harness sweep --instances f fano.hcnf --trials 2 --out d", 0);
        Assert.That(
            Read("d/groups.csv"),
            Does.Contain("\nauto,30,1,3,3,0,").And.Contain("\nauto,30,3,3,0,3,").And.Not.Contain("auto,7,")
        );
        Assert.That(Read("d/half-points.csv"), Does.Contain("auto,30,2.0"));
        Assert.That(Read("d/instances.csv"), Does.Contain(",vertices,alpha,").And.Contain(",30,3,"));
        Assert.That(Read("d/success.svg"), Does.Not.Contain("no trial").And.Not.Contain("2.105"));
    }

    [TestCase("-k 4 --seed $s", true)]
    [TestCase("--ensemble sat --seed $s", true)]
    [TestCase("--seed 1", false)]
    public void FilesOfTwoEnsemblesOrCopiesMakeNoCurve(string denser, bool areOfTwoEnsembles)
    {
        const string Generate = "spcolor-harness generate --vertices 30";
        Run(
            $"mkdir f; for s in 1 2; do {Generate} --alpha 1 --seed $s -o f/a$s; {Generate} --alpha 9 {denser} -o f/b$s; done",
            0
        );
        string report = Run("spcolor-harness sweep --instances f --out d", 0).Output;
        Assert.That(report, Does.Not.Contain("falls to 50%"));
        Assert.That(report.Contains("make no curves", StringComparison.Ordinal), Is.EqualTo(areOfTwoEnsembles));
    }

    [Test]
    public void CurvesThatDoNotSharpenGiveNoExponent() =>
        Assert.That(
            Collapse.Fit(
                from size in (int[])[100, 400, 1600]
                from step in Enumerable.Range(1, 4)
                select (size, 2 + (0.1 * step), new Proportion(100 - (20 * step), 100))
            ),
            Is.Null
        );

    [Test]
    public void AMedianNeedsTheMeasureOfEveryAnswer()
    {
        var without = new Trial("x", 1, 1, 0, 0, Outcome.Sat, 1, 0, 0, 0);
        double? MedianWith(Trial third) =>
            new Cell("x", 1, 1, [without with { Work = 5 }, without with { Work = 7 }, third], 1).Quantile(
                Measure.Work,
                0.5
            );

        Assert.That(MedianWith(without), Is.Null);
        Assert.That(MedianWith(without with { Outcome = Outcome.Unknown }), Is.EqualTo(7));
    }

    [TestCase("0.000000000001")]
    [TestCase("9007199254740993")]
    public void ACostIsShownWithAllItsDigits(string cost)
    {
        Write("w.wcnf", $"h 1 0\n{cost} -1 0\n");
        Assert.That(
            Run("spcolor-harness sweep --instances w.wcnf --out d", 0).Output,
            Does.Contain($", {cost} violated")
        );
        Assert.That(Read("d/summary.csv"), Does.Contain($",{cost},"));
    }

    [Test]
    public void ALineBreakInANameStaysInItsRow()
    {
        var table = new TextTable(
            ["instance"],
            [
                ["a\n\nb\u001b"],
            ]
        );
        Assert.That(table.ToMarkdown(), Does.EndWith("| a\\\\n\\\\nb\\\\x1b |\n"));
        Assert.That(table.ToLatex(), Does.Not.Contain("\n\n"));
    }
}
