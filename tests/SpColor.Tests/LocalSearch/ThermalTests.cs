using SpColor.Basics;
using SpColor.LocalSearch.Thermal;
using SpColor.Search;
using SpColor.Tests.Support;

namespace SpColor.Tests.LocalSearch;

[Category("Property")]
internal sealed class ThermalTests
{
    private const int Variables = 60;

    [Test]
    [Category("Vector")]
    public void EachLaneAnnealsAsAPlainLoopDoes([Values] bool isWide)
    {
        Instance instance = Pairs(isWide ? 1_000_000 : 9);
        var couplings = new Couplings(instance, CancellationToken.None);
        var rng = new Rng(1);
        if (isWide)
        {
            CompareWithLoop(instance, new LaneLandscape<int>(couplings, ref rng), temperature: 400_000);
        }
        else
        {
            CompareWithLoop(instance, new LaneLandscape<short>(couplings, ref rng), temperature: 4);
        }
    }

    [Test]
    public void PenaltiesOfAnySizeLeaveTheLightWeightsAsWellMinimized()
    {
        Instance graph = Samples.Random(600, 3, k: 2);
        long CostWith(long penalty)
        {
            var builder = new InstanceBuilder(graph.VariableCount);
            for (int edge = 0; edge < graph.ConstraintCount; edge++)
            {
                builder.AddWeightedEdge(edge % 8 == 0 ? penalty : 1 + (edge % 9), [.. graph.LiteralsOf(edge)]);
            }

            SolveResult result = Budget.Solver(300_000_000).Solve(builder.Build(), new() { Minimize = true });
            return result.Statistics.BestCost!.Value;
        }

        Assert.That(CostWith(10_000_000_000), Is.LessThan(1.03 * CostWith(200)));
    }

    [Test]
    public void WeightsThatNoLaneTellsFromZeroAreNotRounded()
    {
        Instance instance = new InstanceBuilder(3).AddWeightedEdge(1, 1, 2).AddWeightedEdge(1L << 40, 2, 3).Build();
        Assert.That(LaneLandscape.Of(instance, Threads.Alone()), Is.TypeOf<ClauseLandscape>());
    }

    [Test]
    [Category("Vector")]
    public void RoundedWeightsStillGiveExactCostsAndGoodMinima([Values(1_000_000L, long.MaxValue / 300)] long heaviest)
    {
        Instance instance = Pairs(heaviest);
        ILandscape<bool> lanes = LaneLandscape.Of(instance, Threads.Alone());
        double atRandom = lanes.MeanCost();
        Assert.That(DescentEngine<bool>.Passes(lanes).Count(), Is.InRange(1, 30));
        Assert.That(lanes.MeanCost(), Is.LessThan(0.7 * atRandom));
        for (int copy = 0; copy < lanes.Copies; copy++)
        {
            Assert.That(lanes.CostOf(copy), Is.EqualTo(instance.CostOf(lanes.ValuesOf(copy).ToArray())));
        }
    }

    [Test]
    [NonParallelizable]
    public void PassesAllocateNothing()
    {
        Instance instance = Pairs(9);
        SearchThread thread = Threads.Alone();
        var goal = new Goal<bool>(Variables);
        var engine = new DescentEngine<bool>(() => LaneLandscape.Of(instance, thread), goal, thread);
        var cooling = new Cooling<bool>(LaneLandscape.Of(instance, thread), engine, thread);
        using IEnumerator<long> steps = cooling.Run(10, 1, passes: 20_000).GetEnumerator();
        steps.MoveNext();
        Assert.That(
            Oracle.BytesAllocatedBy(() =>
            {
                while (steps.MoveNext()) { }
            }),
            Is.Zero
        );
        Assert.That(instance.CostOf(goal.Best.Copy()!), Is.EqualTo(goal.Best.Cost));
    }

    [Test]
    public void TheFirstAnswerIsALocalMinimum([Values("pairs", "triples", "cover", "hard triples")] string kind)
    {
        Instance instance = kind switch
        {
            "pairs" => Weighted.Weighed(Samples.Random(3000, 6, k: 2), at => 1 + (at % 9)),
            "triples" => Samples.Random(3000, 4),
            "cover" => Cover(Samples.Random(3000, 8, k: 2)),
            _ => Weighted.Weighed(Samples.Random(3000, 4), at => at < 5400 ? null : 3),
        };
        var alone = new Thresholds
        {
            EnginesOff = ["thermal", "anneal", "priced reinforce", "solution", "penalty walk", "cost cdcl"],
        };
        SolveResult first = Budget.Solver().Solve(instance, new SolverOptions { Minimize = true, Thresholds = alone });
        SolveResult usual = Budget.Solver(work: 1).Solve(instance, new SolverOptions { Minimize = true });
        Assert.That(usual.Statistics.Engines[0].Name, Is.EqualTo("descent"));
        bool[] values = [.. first.Values!];
        for (int variable = 0; variable < values.Length; variable += 13)
        {
            values[variable] ^= true;
            Assert.That(
                instance.CostOf(values) ?? long.MaxValue,
                Is.GreaterThanOrEqualTo(first.Statistics.BestCost!.Value)
            );
            values[variable] ^= true;
        }
    }

    [Test]
    public void MergingReachesTheGroundStateOfALattice()
    {
        Instance grid = Weighted.Grid(200, 12, 1);
        long? CostWithout(params string[] engines) =>
            Budget
                .Solver(400_000_000)
                .Solve(
                    grid,
                    new SolverOptions
                    {
                        Minimize = true,
                        Thresholds = new Thresholds { EnginesOff = engines },
                    }
                )
                .Statistics.BestCost;
        Assert.That(CostWithout("elimination"), Is.EqualTo(CostWithout("thermal", "priced reinforce", "anneal")));
    }

    private static void CompareWithLoop<T>(Instance instance, LaneLandscape<T> lanes, double temperature)
        where T : unmanaged, System.Numerics.IBinaryInteger<T>, System.Numerics.IMinMaxValue<T>
    {
        bool[][] copies = [.. Enumerable.Range(0, lanes.Copies).Select(copy => lanes.ValuesOf(copy).ToArray())];
        var (heat, sameHeat) = (new Heat(1) { Temperature = temperature }, new Heat(1));
        for (int pass = 0; pass < 10; pass++)
        {
            Assert.That(lanes.Pass(heat), Is.Positive);
            ulong state = sameHeat.Rng.Next();
            foreach (int variable in lanes.Order)
            {
                int draw = LaneLandscape<T>.NextDraw(ref state);
                foreach ((int lane, bool[] values) in copies.Index())
                {
                    long before = instance.CostOf(values)!.Value;
                    values[variable] ^= true;
                    double threshold = Math.Max(0, (float)temperature * Heat.Draws[(draw + lane) % Heat.DrawCount]);
                    values[variable] ^= instance.CostOf(values) - before >= threshold;
                }
            }

            Assert.That(
                Enumerable.Range(0, lanes.Copies).Select(copy => lanes.ValuesOf(copy).ToArray()),
                Is.EqualTo(copies)
            );
            Assert.That(
                Enumerable.Range(0, lanes.Copies).Select(lanes.CostOf),
                Is.EqualTo(copies.Select(instance.CostOf))
            );
        }
    }

    /// <summary>Edges, clauses and units, with signs and repeated pairs.</summary>
    private static Instance Pairs(long heaviest)
    {
        var rng = new Rng(2);
        var builder = new InstanceBuilder(Variables);
        for (int at = 0; at < 300; at++)
        {
            int first = rng.Below(Variables);
            int Signed(int variable) => (1 + (variable % Variables)) * (rng.NextBool() ? 1 : -1);
            int[] pair = [Signed(first), Signed(first + 1 + rng.Below(9))];
            long weight = 1 + (long)(rng.Next() % (ulong)heaviest);
            _ =
                at % 3 == 0
                    ? builder.AddWeightedEdge(weight, pair)
                    : builder.AddWeightedClause(weight, pair.AsSpan(0, at % 3));
        }

        return builder.Build();
    }

    private static Instance Cover(Instance graph)
    {
        var builder = new InstanceBuilder(graph.VariableCount);
        for (int at = 0; at < graph.ConstraintCount; at++)
        {
            builder.AddWeightedClause(null, [.. graph.LiteralsOf(at)]);
        }

        for (int vertex = 1; vertex <= graph.VariableCount; vertex++)
        {
            builder.AddWeightedClause(1 + (vertex % 7), -vertex);
        }

        return builder.Build();
    }
}
