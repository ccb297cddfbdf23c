using SpColor.Lookahead;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Tests.Support;

namespace SpColor.Tests.Strategies;

[Category("Property")]
internal sealed class MinimizationTests
{
    [Test]
    public void TheOptimumIsThatOfBruteForce([Values] bool eliminates) => Samples.ForAllSmall(1500, instance =>
        {
            var engines = new Thresholds { EnginesOff = eliminates ? [] : ["elimination", "few neighbors"] };
            SolveResult result = Budget
                .Solver()
                .Solve(instance, new SolverOptions { Minimize = true, Thresholds = engines });
            Assert.That(result.Status, Is.EqualTo(SolveStatus.Optimal));
            Assert.That(
                result.Statistics.BestViolated,
                Is.EqualTo(Oracle.FewestViolated(instance)).And.EqualTo(Oracle.Violated(instance, result.Values!))
            );
        });

    // In a solve, annealing finds the optimum first and would hide a bound that prunes too much.
    [Test]
    public void BranchAndBoundAloneFindsTheOptimum([Values] EnsembleKind kind)
    {
        for (ulong seed = 0; seed < 60; seed++)
        {
            Instance instance = Samples.Random(13, kind == EnsembleKind.Sat ? 9 : 4.5m, seed, kind);
            var search = new BranchAndBound(instance, Occurrences.Of(instance, CancellationToken.None));
            int best = int.MaxValue;
            for (int node = 0; node < 1 << 15 && !search.IsExhausted; node++)
            {
                best = search.Step(best) ?? best;
            }

            Assert.That(search.IsExhausted);
            Assert.That(
                best,
                Is.EqualTo(Oracle.FewestViolated(instance))
                    .And.EqualTo(Oracle.Violated(instance, search.Found.ToArray()))
            );
        }
    }

    [TestCase(50, 3.0, 1)]
    [TestCase(130, 2.25, 1)]
    [TestCase(5000, 2.03, 0)]
    public void ProvesTheOptimum(int variables, decimal alpha, int atLeast)
    {
        SolveResult result = Budget
            .Solver()
            .Solve(Samples.Random(variables, alpha), new SolverOptions { Minimize = true });
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Optimal));
        Assert.That(result.Statistics.BestViolated, atLeast == 0 ? Is.Zero : Is.Positive);
    }

    [Test]
    public void ALargeInstanceGivesItsBestSoFar()
    {
        // The ground state is near 110, and a random coloring violates 3,125.
        const int Good = 160;
        Instance instance = Samples.Random(5000, 2.5m);
        SolveResult result = Budget.Solver(work: 100_000_000).Solve(instance, new SolverOptions { Minimize = true });
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Unknown));
        Assert.That(
            Oracle.Violated(instance, result.Values!),
            Is.EqualTo(result.Statistics.BestViolated).And.LessThanOrEqualTo(Good)
        );
    }

    [TestCase(3, 2.5, null, 0.0255)]
    [TestCase(2, 2.7, 3, 0.027)]
    [Category("Slow")]
    public void PricedSurveysComeCloserToTheGroundStateThanWalks(int k, decimal alpha, int? colors, double atMost)
    {
        const int Variables = 20_000;
        var options = new SolverOptions
        {
            Minimize = true,
            Colors = colors,
            MostSweeps = 2500,
        };
        SolveResult result = Budget.Solver().Solve(Samples.Random(Variables, alpha, k: k), options);
        Assert.That(result.Engine, Is.EqualTo("reinforce"));
        Assert.That(result.Statistics.BestViolated, Is.LessThan(atMost * Variables));
    }
}
