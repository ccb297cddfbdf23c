using SpColor.Basics;
using SpColor.Harness.Experiments;
using SpColor.Harness.Reports;
using SpColor.Harness.Running;
using SpColor.Problems;

namespace SpColor.Tests.Harness;

internal sealed class StatisticsTests
{
    [TestCase(0, 10, 0.0, 0.2775)]
    [TestCase(5, 10, 0.2366, 0.7634)]
    [TestCase(81, 263, 0.2553, 0.3662)]
    public void WilsonIntervals(int successes, int total, double low, double high)
    {
        (double Low, double High) interval = new Proportion(successes, total).Interval;
        Assert.That(new[] { interval.Low, interval.High }, Is.EqualTo(new[] { low, high }).Within(1e-4));
    }

    [Test]
    public void ACellKeepsFoundDecidedTimeoutsAndErrorsApart()
    {
        static Trial Of(Outcome outcome, double seconds) => new("x", 10, 2, 0, 0, outcome, seconds, 0, 0, 0);
        var cell = new Cell(
            "x",
            10,
            2,
            [Of(Outcome.Sat, 1), Of(Outcome.Unsat, 3), Of(Outcome.Unknown, 0.1), Of(Outcome.Error, 0.1)],
            Timeout: 10
        );
        Assert.That(
            (cell.Found, cell.Decided, cell.MedianSeconds, cell.Par2),
            Is.EqualTo((new Proportion(1, 3), new Proportion(2, 3), (double?)3, 8.0))
        );
        Assert.That(
            new Cell("x", 10, 2, [Of(Outcome.Sat, 1), Of(Outcome.Unknown, 10)], Timeout: 10).MedianSeconds,
            Is.Null
        );
    }

    [Test]
    public void TheIntervalOfTheHalfPointCoversTheTruth()
    {
        const double Truth = 2.07;
        var rng = new Rng(1);
        int covered = Enumerable
            .Range(0, 40)
            .Count(_ =>
            {
                (double, Proportion)[] curve =
                [
                    .. Enumerable
                        .Range(0, 7)
                        .Select(step => 1.9 + (0.05 * step))
                        .Select(alpha =>
                            (
                                alpha,
                                new Proportion(
                                    Enumerable
                                        .Range(0, 30)
                                        .Count(_ => rng.NextDouble() < 1 / (1 + Math.Exp(25 * (alpha - Truth)))),
                                    30
                                )
                            )
                        ),
                ];
                return HalfPoint.Fit(curve) is { Low: <= Truth and > Truth - 0.06, High: >= Truth and < Truth + 0.06 };
            });
        Assert.That(covered, Is.GreaterThanOrEqualTo(35));
    }

    [Test]
    public void AStepIsPlacedBetweenItsTwoDensitiesAndAFlatCurveNowhere()
    {
        HalfPoint step = HalfPoint
            .Fit([(1.9, new(20, 20)), (2.0, new(20, 20)), (2.1, new(0, 20)), (2.2, new(0, 20))])!
            .Value;
        Assert.That(
            new[] { step.Low!.Value, step.Alpha, step.High!.Value },
            Is.EqualTo([2.0, 2.05, 2.1]).Within(0.003)
        );
        Assert.That(HalfPoint.Fit([(1.9, new(20, 20)), (2.0, new(19, 20))]), Is.Null);
    }

    [Test]
    public void AnArrayKeepsWithinTheClustersLimit()
    {
        var plan = new Plan(1, 1, EnsembleKind.Bicolor, 3, false, 900, [10], [2m], 5000, [new("dp")]);
        int limit = Slurm.ArrayLimit(
            "MaxArraySize            = 1001\nSchedulerParameters     = defer,max_array_tasks=300\n"
        );
        Assert.That(
            new[]
            {
                Slurm.TaskCount(plan, null, 1, limit),
                Slurm.TaskCount(plan, 7, 1, limit),
                Slurm.TaskCount(plan with { Trials = 3 }, 7, 1, limit),
            },
            Is.EqualTo([300, 7, 3])
        );
    }

    [Test]
    public void QuotedWordsSurviveSplitting()
    {
        string[] words = ["plain", "a b", "it's", "\"$x\\", ""];
        Assert.That(ShellWords.Split(ShellWords.Join(words)), Is.EqualTo(words));
        Assert.That(ShellWords.Split(@"a\ b ""c \""d\"" \e"""), Is.EqualTo(["a b", @"c ""d"" \e"]));
    }
}
