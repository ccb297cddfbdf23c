using SpColor.Basics;
using SpColor.Harness.Experiments;
using SpColor.Harness.Reports;
using SpColor.Harness.Running;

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
    public void ErrorsEnterNoMeasure()
    {
        Trial[] trials =
        [
            new("x", 10, 2, 0, 0, Outcome.Sat, 1, 2, 30, 10),
            new("x", 10, 2, 1, 0, Outcome.Error, 9, 9, 900, 1),
        ];
        var cell = new Cell("x", 10, 2, trials, Timeout: 10);
        Assert.That((cell.MeanCpuSeconds, cell.PeakMemoryKb), Is.EqualTo((2.0, (long?)30)));
    }

    [TestCase(25, 30, 0.0)]
    [TestCase(60, 10, 0.0)]
    [TestCase(25, 30, 40.0)]
    public void TheIntervalOfTheHalfPointCoversTheTruthNineteenTimesInTwenty(
        double slope,
        int trials,
        double distantAlpha
    )
    {
        const double Truth = 2.07;
        const int Repeats = 400;
        var rng = new Rng(1);
        double[] alphas = [.. Enumerable.Range(0, 7).Select(step => 1.9 + (0.05 * step)), distantAlpha];
        Proportion Draw(double alpha) =>
            new(
                Enumerable.Range(0, trials).Count(_ => rng.NextDouble() < 1 / (1 + Math.Exp(slope * (alpha - Truth)))),
                trials
            );

        HalfPoint[] fits =
        [
            .. Enumerable
                .Range(0, Repeats)
                .Select(_ => HalfPoint.Fit([.. alphas.Select(alpha => (alpha, Draw(alpha)))])!.Value),
        ];
        Assert.That(
            fits.Count(fit => fit is { Low: <= Truth, High: >= Truth }),
            Is.InRange(0.92 * Repeats, 0.985 * Repeats)
        );
        Assert.That(fits.Select(fit => fit.High - fit.Low), Has.All.LessThan(0.12));
    }

    [Test]
    public void ADistantDensityChangesNothing([Values(0.001, 50, 1e6)] double distant)
    {
        (double, Proportion)[] near = [(2.0, new(19, 20)), (2.05, new(15, 20)), (2.1, new(8, 20)), (2.15, new(2, 20))];
        HalfPoint plain = HalfPoint.Fit(near)!.Value;
        HalfPoint wide = HalfPoint.Fit([.. near, (distant, new(distant < 1 ? 20 : 0, 20))])!.Value;
        Assert.That(
            new[] { wide.Alpha, wide.Low!.Value, wide.High!.Value },
            Is.EqualTo([plain.Alpha, plain.Low!.Value, plain.High!.Value]).Within(1e-5)
        );
    }

    [Test]
    public void AnyCountsGiveAnOrderedIntervalOrNone()
    {
        var rng = new Rng(2);
        for (int repeat = 0; repeat < 2000; repeat++)
        {
            int total = 1 + rng.Below(6);
            (double, Proportion)[] curve =
            [
                .. Enumerable
                    .Range(0, 2 + rng.Below(4))
                    .Select(step => (step + rng.NextDouble(), new Proportion(rng.Below(total + 1), total))),
            ];
            Assert.That(
                HalfPoint.Fit(curve) is not { } fit
                    || (double.IsFinite(fit.Alpha) && !(fit.Low > fit.Alpha) && !(fit.High < fit.Alpha))
            );
        }
    }

    [Test]
    public void TheExtrapolationCoversItsLimit([Values(0.33, 0.5, 0.8)] double power)
    {
        const double Limit = 2.1;
        const double Error = 0.002;
        var noise = new MathNet.Numerics.Distributions.Normal(0, Error, new Random(1));
        (int, HalfPoint) Measure(int size)
        {
            double alpha = Limit - (0.1 * Math.Pow(size / 100.0, -power)) + noise.Sample();
            return (size, new HalfPoint(alpha, alpha - (Proportion.Z * Error), alpha + (Proportion.Z * Error)));
        }

        int[] sizes = [100, 300, 1000, 3000, 10_000];
        Extrapolation[] fits =
        [
            .. Enumerable.Range(0, 200).Select(_ => Extrapolation.Fit([.. sizes.Select(Measure)])!),
        ];
        Assert.That(fits.Count(fit => Math.Abs(fit.Limit - Limit) <= 2 * fit.Error), Is.AtLeast(185));
        Assert.That(fits.Average(fit => fit.Error), Is.LessThan(0.02));
        Assert.That(Extrapolation.Fit([Measure(100), Measure(1000)]), Is.Null);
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
    public void QuotedWordsSurviveSplitting()
    {
        string[] words = ["plain", "a b", "it's", "\"$x\\", ""];
        Assert.That(ShellWords.Split(ShellWords.Join(words)), Is.EqualTo(words));
        Assert.That(ShellWords.Split(@"a\ b ""c \""d\"" \e"""), Is.EqualTo(["a b", @"c ""d"" \e"]));
    }
}
