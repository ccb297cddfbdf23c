using SpColor.Basics;
using SpColor.Coloring;
using SpColor.Coloring.Walks;
using SpColor.LocalSearch;
using SpColor.LocalSearch.Thermal;
using SpColor.LocalSearch.Weighted;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Tests.Support;
using static SpColor.Tests.Support.Weighted;

namespace SpColor.Tests.Strategies;

[Category("Property")]
internal sealed class WeightTests
{
    [Test]
    public void TheLeastCostAgreesWithBruteForce(
        [Values(9L, 1_000_000L, long.MaxValue / 14)] long heaviest,
        [Values(0, 2, 3)] int colors,
        [Values] bool eliminates
    )
    {
        var statuses = new HashSet<SolveStatus>();
        for (int seed = 0; seed < 250; seed++)
        {
            Instance instance = Small(seed, heaviest, isGraph: colors > 0);
            var options = new SolverOptions
            {
                Minimize = true,
                Colors = colors > 0 ? colors : null,
                Thresholds = new Thresholds { EnginesOff = eliminates ? [] : ["elimination", "few neighbors"] },
                Threads = seed % 9 == 0 ? 2 : 1,
            };
            SolveResult result = Budget.Solver().Solve(instance, options);
            long? least = LeastCost(instance, Math.Max(2, colors));
            Assert.That(
                result.Status,
                Is.EqualTo(least is null ? SolveStatus.Unsatisfiable : SolveStatus.Optimal),
                $"seed {seed}"
            );
            int[]? found = result.Colors?.Select(color => color - 1).ToArray()
                ?? result.Values?.Select(value => value ? 1 : 0).ToArray();
            Assert.That(
                found is null ? null : CostOf(instance, found),
                Is.EqualTo(least).And.EqualTo(result.Statistics.BestCost),
                $"seed {seed}"
            );
            statuses.Add(result.Status);
        }

        Assert.That(statuses, Has.Count.EqualTo(2));
    }

    [Test]
    public void TheLargestSumIsExact()
    {
        Instance forced = new InstanceBuilder(2)
            .AddWeightedClause(null, 1, 2)
            .AddWeightedClause(null, 1, -2)
            .AddWeightedClause(long.MaxValue - 1, -1)
            .AddWeightedClause(1)
            .Build();
        SolveResult result = Budget.Solver().Solve(forced, new SolverOptions { Minimize = true });
        Assert.That(
            (result.Status, result.Statistics.BestCost),
            Is.EqualTo((SolveStatus.Optimal, (long?)long.MaxValue))
        );
        Assert.That(
            () => new InstanceBuilder(1).AddClause(1).AddWeightedClause(long.MaxValue, 1),
            Throws.InstanceOf<ArgumentOutOfRangeException>()
        );
        Assert.That(
            () => new InstanceBuilder(1).AddWeightedEdge(-1, 1),
            Throws.InstanceOf<ArgumentOutOfRangeException>()
        );
    }

    [Test]
    public void WithoutAModelOfTheHardClausesThereIsNoAnswer()
    {
        Instance instance = Weighed(Samples.Random(3000, 2.4m), at => at == 0 ? 5 : null);
        SolveResult result = Budget.Solver(50_000_000).Solve(instance, new SolverOptions { Minimize = true });
        Assert.That(
            (result.Status, result.Values, result.Statistics.BestCost),
            Is.EqualTo((SolveStatus.Unknown, (object?)null, (long?)null))
        );
    }

    [Test]
    public void SurveysFindTheFirstModelAndTheWalkKeepsIt()
    {
        Instance instance = Weighed(Samples.Random(20_000, 2.1m), at => at < 41_000 ? null : 3);
        SolveResult result = Budget.Solver(1_000_000_000).Solve(instance, new SolverOptions { Minimize = true });
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Satisfiable));
        Assert.That(
            CostOf(instance, [.. result.Values!.Select(value => value ? 1 : 0)]),
            Is.EqualTo(result.Statistics.BestCost)
        );
    }

    [TestCase(3, 2.4, null)]
    [TestCase(2, 2.7, 3)]
    [Category("Slow")]
    public void PricedSurveysGiveUpLightConstraints(int k, decimal alpha, int? colors)
    {
        Instance plain = Samples.Random(5000, alpha, k: k);
        Instance weighed = Weighed(plain, at => 1 + (at % 10));
        var options = new SolverOptions { Minimize = true, Colors = colors };
        SolveResult result = Budget.Solver(1_500_000_000).Solve(weighed, options);
        Assert.That(result.Engine, Is.EqualTo("reinforce"));

        // A search that is blind to the weights would pay their mean of 5.5 for each.
        Assert.That(
            result.Statistics.BestCost,
            Is.LessThan(3 * Budget.Solver(1_500_000_000).Solve(plain, options).Statistics.BestCost!.Value)
        );
    }

    [Test]
    public void WeightsOfManyMagnitudesAreAllHeeded()
    {
        // The heavier half alone is easy, so none of it need be violated.
        Instance instance = Weighed(Samples.Random(1000, 3), at => (long)Math.Pow(10, at % 8));
        Assert.That(
            Budget.Solver(500_000_000).Solve(instance, new SolverOptions { Minimize = true }).Statistics.BestCost,
            Is.LessThan(10_000)
        );
    }

    [Test]
    public void BlocksFindTheGroundStateOfALadder()
    {
        // A ladder whose couplings agree with one assignment, but for one light one. Heavy couplings pin any wall.
        const int Rungs = 500;
        var rng = new Rng(1);
        var builder = new InstanceBuilder(2 * Rungs).AddWeightedEdge(1, 1, -2);
        for (int spin = 1; spin <= 2 * Rungs; spin++)
        {
            builder.AddWeightedEdge(2 + rng.Below(1000), spin, 1 + (spin % (2 * Rungs)));
            builder.AddWeightedEdge(2 + rng.Below(1000), spin, -(1 + ((spin + 1) % (2 * Rungs))));
        }

        Assert.That(
            Budget
                .Solver(500_000_000)
                .Solve(
                    builder.Build(),
                    new SolverOptions
                    {
                        Minimize = true,
                        Thresholds = new Thresholds { EnginesOff = ["elimination", "few neighbors"] },
                    }
                )
                .Statistics.BestCost,
            Is.EqualTo(1)
        );
    }

    [Test]
    public void CountsAnnealAsUnitWeightsDo()
    {
        Instance instance = Samples.Mixed(100, 400);
        var index = Occurrences.Of(instance, CancellationToken.None);
        var counts = new CountLandscape(instance, index, new bool[instance.VariableCount]);
        var clauses = new ClauseLandscape(new ClauseScores(instance, index));
        var (heat, sameHeat) = (new Heat(1), new Heat(1));
        for (int pass = 0; pass < 20; pass++)
        {
            Assert.That(counts.Pass(heat), Is.EqualTo(clauses.Pass(sameHeat)).And.Positive);
            Assert.That(counts.CostOf(0), Is.EqualTo(instance.CountViolated(clauses.ValuesOf(0).ToArray())));
        }
    }

    [Test]
    [NonParallelizable]
    public void PassesAndStepsAllocateNothing()
    {
        Instance graph = Weighed(Samples.Random(500, 4, k: 2), at => 1 + (at % 7));
        Instance partial = Weighed(Samples.Random(500, 3), at => at % 2 == 0 ? null : 4);
        var index = Occurrences.Of(graph, CancellationToken.None);
        var (rng, heat) = (new Rng(1), new Heat(1));
        ILandscape<bool> cut = LaneLandscape.Of(graph, Threads.Alone());
        var clauses = new ClauseLandscape(new ClauseScores(graph, index));
        var counts = new CountLandscape(graph.WithoutWeights(), index, new bool[500]);
        var colors = new ColorLandscape(
            Graphs.PartOf(new Hypergraph(graph, CancellationToken.None), 3),
            index,
            ref rng
        );
        var walk = new PenaltyWalk(
            new ClauseScores(partial, Occurrences.Of(partial, CancellationToken.None)) { TracksRaised = true }
        );
        void Steps()
        {
            _ = cut.Pass(heat) + clauses.Pass(heat) + counts.Pass(heat) + colors.Pass(heat);
            for (int step = 0; step < 2000; step++)
            {
                walk.Step(toBeat: 0, ref rng);
            }
        }

        Steps();
        Assert.That(Oracle.BytesAllocatedBy(Steps), Is.Zero);
    }
}
