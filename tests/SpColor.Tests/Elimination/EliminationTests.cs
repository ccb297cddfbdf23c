using SpColor.Basics;
using SpColor.Elimination;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Tests.Support;
using static SpColor.Tests.Support.Weighted;

namespace SpColor.Tests.Elimination;

[Category("Property")]
internal sealed class EliminationTests
{
    private static readonly int[] Booleans = [0, 1];

    [Test]
    [Category("Vector")]
    public void TheEngineAloneAgreesWithBruteForce(
        [Values(0, 2, 3)] int colors,
        [Values(9L, long.MaxValue / 14)] long heaviest
    )
    {
        for (int seed = 0; seed < 500; seed++)
        {
            Instance instance = Tidy(Small(seed, heaviest, isGraph: colors > 0));
            int[] all = [.. Enumerable.Range(0, Math.Max(2, colors))];
            Goal<int> goal = Eliminated(instance, _ => all);
            long? least = LeastCost(instance, all.Length);
            Assert.That((goal.IsClosed, goal.IsInfeasible), Is.EqualTo((true, least is null)), $"seed {seed}");
            Assert.That(
                goal.Best.Copy() is { } found ? CostOf(instance, found) : null,
                Is.EqualTo(least),
                $"seed {seed}"
            );
            Assert.That(goal.LowerBound, Is.EqualTo(least ?? 0), $"seed {seed}");
        }
    }

    [Test]
    public void ListsGiveEachVariableItsOwnChoices()
    {
        int[][] lists =
        [
            [2],
            [0, 3],
            [1, 2, 3],
            [0, 1, 2, 3],
        ];
        for (int seed = 0; seed < 200; seed++)
        {
            Instance instance = Tidy(Small(seed, 9, isGraph: true));
            int[] ListOf(int vertex) => lists[(vertex + seed) % lists.Length];
            long? least = AllValues(instance.VariableCount, 4)
                .Where(values => values.Index().All(vertex => ListOf(vertex.Index).Contains(vertex.Item)))
                .Min(values => CostOf(instance, values));
            Goal<int> goal = Eliminated(instance, ListOf);
            Assert.That(goal.IsInfeasible ? null : (long?)goal.LowerBound, Is.EqualTo(least), $"seed {seed}");
        }
    }

    [Test]
    public void HeldVariablesAreTriedWithAllTheirValues([Values(3, 17)] int size)
    {
        Instance instance = Samples.Random(18, 12, kind: EnsembleKind.Nae, k: size);
        Assert.That(Eliminated(Tidy(instance), _ => Booleans).LowerBound, Is.EqualTo(Oracle.FewestViolated(instance)));
    }

    [Test]
    public void TheReductionKeepsEveryCost([Values(1L, 9L, long.MaxValue / 50)] long heaviest)
    {
        int shrunk = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            // A long constraint keeps its variables from being eliminated.
            var builder = new InstanceBuilder(18);
            builder.AddEdge([.. Enumerable.Range(1, 12)]);
            var rng = new Rng((ulong)seed);
            for (int left = 16; left > 0; left--)
            {
                int[] pair = [13 + rng.Below(6), (1 + rng.Below(18)) * (rng.NextBool() ? 1 : -1)];
                long? weight = heaviest > 1 && rng.Below(4) == 0 ? null : 1 + (long)(rng.Next() % (ulong)heaviest);
                _ = seed % 2 == 0 ? builder.AddWeightedEdge(weight, pair) : builder.AddWeightedClause(weight, pair);
            }

            Instance instance = Tidy(builder.Build());
            FewNeighbors reduction = FewNeighbors.Of(instance, CancellationToken.None)!;
            Instance rest = reduction.Rest;
            Assert.That(
                (rest.HasWeights && !instance.HasWeights, rest.ClauseCount > 0 && instance.HasColorSymmetry),
                Is.EqualTo((false, false))
            );
            shrunk += rest.AllLiterals.ToArray().DistinctBy(literal => literal.Variable).Count() < 17 ? 1 : 0;

            var values = new bool[18];
            rng.Fill(values);
            long? claimed = rest.CostOf(values) + reduction.Unavoidable;
            long? before = instance.CostOf(values);
            reduction.Extend(values);
            Assert.That(instance.CostOf(values), Is.EqualTo(claimed), $"seed {seed}");
            Assert.That(before is null || claimed <= before, $"seed {seed}");
        }

        Assert.That(shrunk, Is.GreaterThan(100));
    }

    [Test]
    public void AMergeIsAsGoodAsEachOfItsInputs([Values(2, 3)] int colors)
    {
        Instance instance = Weighed(Samples.Random(14, 3, k: 2), at => 1 + (at % 5));
        int[] all = [.. Enumerable.Range(0, colors)];
        var merging = new Merging<int>(instance, _ => all, Threads.Alone());
        var rng = new Rng(1);
        int[] Drawn() => [.. Enumerable.Range(0, 14).Select(_ => rng.Below(colors))];
        for (int round = 0; round < 100; round++)
        {
            (int[] values, int[] other) = (Drawn(), Drawn());
            long better = Math.Min(CostOf(instance, values)!.Value, CostOf(instance, other)!.Value);
            long? merged = merging.Merge(values, [other], lightWeight: 0);
            Assert.That(merged, Is.EqualTo(CostOf(instance, values)).And.LessThanOrEqualTo(better));
            long? again =
                round % 2 == 0 ? merging.Merge(values, [Drawn(), Drawn(), Drawn()], 2) : merging.Improve(values);
            Assert.That(again, Is.EqualTo(CostOf(instance, values)).And.LessThanOrEqualTo(merged!.Value));
        }
    }

    [Test]
    [NonParallelizable]
    public void MergesAllocateNothingOnceTheirBuffersHaveGrown()
    {
        Instance grid = Grid(20, 20, 5);
        var merging = new Merging<bool>(grid, _ => Booleans, Threads.Alone());
        bool[][] others = [new bool[400], new bool[400], new bool[400]];
        var values = new bool[400];
        var rng = new Rng(1);
        Array.ForEach(others, other => rng.Fill(other));
        void Merge()
        {
            Array.Clear(values);
            merging.Merge(values, others, 0);
        }

        Merge();
        Merge();
        Assert.That(Oracle.BytesAllocatedBy(Merge), Is.Zero);
    }

    [TestCase(300, 11)]
    [TestCase(17, 17)]
    public void ANarrowInstanceIsProved(int rows, int columns)
    {
        SolveResult result = Budget
            .Solver(3_000_000_000)
            .Solve(Grid(rows, columns, 100), new SolverOptions { Minimize = true });
        Assert.That((result.Status, result.Statistics.Prover), Is.EqualTo((SolveStatus.Optimal, "elimination")));
    }

    [Test]
    public void EachComponentIsProvedByItself()
    {
        Instance dense = Samples.Random(16, 20, kind: EnsembleKind.Nae);
        SolveResult result = Budget
            .Solver(2_000_000_000)
            .Solve(Samples.Shuffled(dense, dense, dense, dense), new SolverOptions { Minimize = true });
        Assert.That(
            (result.Status, result.Statistics.BestCost),
            Is.EqualTo((SolveStatus.Optimal, (long?)4 * Oracle.FewestViolated(dense)))
        );
    }

    [Test]
    public void HubsTakeLinearWork()
    {
        const int Leaves = 20_000;
        var builder = new InstanceBuilder(Leaves + 3);
        for (int leaf = 4; leaf <= Leaves + 3; leaf++)
        {
            builder.AddEdge(1, leaf).AddEdge(2, -leaf).AddEdge(3, leaf);
        }

        var merging = new Merging<bool>(builder.Build(), _ => Booleans, Threads.Alone());
        Assert.That(
            (merging.Improve(new bool[Leaves + 3]), merging.Spent < 3000L * Leaves),
            Is.EqualTo(((long?)0, true))
        );
    }

    [Test]
    public void TheWorkOfAStepCountsItsTerms()
    {
        Instance many = Tidy(Samples.Random(15, 2000, kind: EnsembleKind.Sat));
        var engine = new EliminationEngine<int>(many, _ => Booleans, new Goal<int>(15), Threads.Alone());
        Assert.That(
            engine.Search().Sum(),
            Is.GreaterThan(10L * many.ConstraintCount << 5).And.LessThan(4 * engine.Forecast!.Value)
        );
    }

    [Test]
    [NonParallelizable]
    public void UnusedVariablesAndManyColorsCostLittleMemory()
    {
        const int Variables = 2_000_000;
        Instance sparse = new InstanceBuilder(Variables)
            .AddWeightedEdge(2, 1, Variables)
            .AddWeightedEdge(3, 1, -Variables)
            .Build();
        long BytesFor(Instance instance, int? colors) =>
            Oracle.BytesAllocatedBy(() =>
                Budget.Solver(300_000_000).Solve(instance, new SolverOptions { Minimize = true, Colors = colors })
            );
        Assert.That(BytesFor(sparse, null), Is.LessThan(30 * Variables));
        Assert.That(BytesFor(Samples.Random(500, 400, k: 2), 70), Is.LessThan(100_000_000));
    }

    private static Instance Tidy(Instance instance) =>
        Simplifier.KeepingCounts(instance, new Substitution(instance.VariableCount), CancellationToken.None).Kept;

    private static Goal<int> Eliminated(Instance instance, Func<int, int[]> valuesOf)
    {
        var goal = new Goal<int>(instance.VariableCount) { SeeksOptimum = true };
        Assert.That(new EliminationEngine<int>(instance, valuesOf, goal, Threads.Alone()).Search().Sum(), Is.Positive);
        return goal;
    }
}
