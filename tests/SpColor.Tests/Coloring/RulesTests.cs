using SpColor.Basics;
using SpColor.CommandLine;
using SpColor.Harness.Checking;
using SpColor.Problems;
using SpColor.Tests.Support;
using Lists = System.Collections.Generic.Dictionary<int, System.Collections.Generic.IReadOnlyList<int>>;

namespace SpColor.Tests.Coloring;

/// <summary>Strong and distance-2 coloring, lists and balance, in every mix.</summary>
[Category("Property")]
internal sealed class RulesTests
{
    [Test]
    public void EveryMixAgreesWithBruteForce([Values] bool strong, [Values(1, 2)] int distance, [Values] bool hasLists)
    {
        var statuses = new HashSet<SolveStatus>();
        for (int seed = 0; seed < 500; seed++)
        {
            var mix = new Mix(seed, strong, distance, hasLists);
            for (int colors = 1; colors <= 4; colors++)
            {
                long? least = mix.LeastCost(colors);
                using var proof = new MemoryStream();
                SolveResult decided = mix.Solve(colors, proof: proof);
                Assert.That(
                    decided.Status,
                    Is.EqualTo(least == 0 ? SolveStatus.Satisfiable : SolveStatus.Unsatisfiable),
                    $"seed {seed}"
                );
                Assert.That(least == 0 ? mix.CostOf(decided.Colors!) : 0, Is.Zero);
                Assert.That(
                    least == 0
                        || ProofChecker.Check(mix.Encoding(colors), new MemoryStream(proof.ToArray()), $"seed {seed}")
                            > 0
                );
                statuses.Add(decided.Status);

                SolveResult minimized = mix.Solve(colors, minimize: true);
                Assert.That(
                    minimized.Status,
                    Is.EqualTo(least is null ? SolveStatus.Unsatisfiable : SolveStatus.Optimal),
                    $"seed {seed}"
                );
                Assert.That(least is null ? null : mix.CostOf(minimized.Colors!), Is.EqualTo(least), $"seed {seed}");
            }

            SolveResult fewest = mix.Solve(colors: null);
            int? needed = mix.FewestColors();
            Assert.That(
                fewest.Status,
                Is.EqualTo(needed is null ? SolveStatus.Unsatisfiable : SolveStatus.Optimal),
                $"seed {seed}"
            );
            Assert.That(fewest.Colors?.Max(), Is.EqualTo(needed), $"seed {seed}");
            Assert.That(needed is null ? 0 : mix.CostOf(fewest.Colors!), Is.Zero);
        }

        Assert.That(statuses, Has.Count.EqualTo(2));
    }

    [TestCase(3, 2, 3000, 2.1, Algorithm.Reinforce, "reinforce")]
    [TestCase(3, 3, 2000, 7.5, Algorithm.Reinforce, "reinforce")]
    [TestCase(4, 2, 1000, 3.3, Algorithm.Fms, "fms")]
    [TestCase(4, 2, 150, 3.8, Algorithm.Cdcl, "cdcl")]
    [TestCase(12, 2, 150, 24, Algorithm.Auto, "tabu|eviction")]
    [TestCase(2, 3, 3000, 1.95, Algorithm.Auto, "reinforce|fms")]
    public void EachEngineHonorsLists(
        int colors,
        int k,
        int vertices,
        decimal alpha,
        Algorithm algorithm,
        string engine
    )
    {
        Instance graph = Samples.Random(vertices, alpha, k: k);
        Lists lists = Enumerable
            .Range(1, vertices / 30)
            .ToDictionary(
                vertex => vertex,
                IReadOnlyList<int> (vertex) =>
                    [.. Enumerable.Range(vertex, colors == 2 ? 1 : 2).Select(color => 1 + (color % colors))]
            );
        SolveResult result = Budget
            .Solver()
            .Solve(
                graph,
                new SolverOptions
                {
                    Colors = colors,
                    Allowed = lists,
                    Algorithm = algorithm,
                }
            );
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Satisfiable));
        Assert.That(result.Engine, Does.Match(engine));
        Assert.That(lists.All(list => list.Value.Contains(result.Colors![list.Key - 1])));
    }

    [Test]
    public void ListsOfFarApartColorsCostNoMemoryAndNoSteps()
    {
        Lists lists = Enumerable
            .Range(1, 4)
            .ToDictionary(vertex => vertex, IReadOnlyList<int> (_) => [7, 5000, 3_000_000, 90_000_000]);
        var options = new SolverOptions { FewestColors = true, Allowed = lists };
        SolveResult? result = null;
        Assert.That(
            Oracle.BytesAllocatedBy(() => result = Budget.Solver(100_000_000).Solve(Graphs.Clique(4), options)),
            Is.LessThan(10_000_000)
        );
        Assert.That((result!.Status, result.Colors!.Max()), Is.EqualTo((SolveStatus.Optimal, 90_000_000)));
    }

    [Test]
    public void AHubAndALongRowAreNeverListedAsPairs()
    {
        const int Leaves = 100_000;
        var star = new InstanceBuilder(Leaves + 1);
        Enumerable.Range(2, Leaves).ToList().ForEach(leaf => star.AddEdge(1, leaf));
        Instance row = new InstanceBuilder(Leaves + 9)
            .AddEdge([.. Enumerable.Range(1, Leaves + 1)])
            .AddEdge(1, Leaves + 5)
            .Build();
        foreach ((Instance graph, bool strong) in new[] { (star.Build(), false), (row, true) })
        {
            SolveResult Solve(int? colors, bool minimize = false) =>
                Budget
                    .Solver()
                    .Solve(
                        graph,
                        new SolverOptions
                        {
                            Strong = strong,
                            Distance = strong ? 1 : 2,
                            Colors = colors,
                            FewestColors = colors is null,
                            Minimize = minimize,
                        }
                    );

            Assert.That(Oracle.BytesAllocatedBy(() => Solve(null)), Is.LessThan(1500 * Leaves));
            Assert.That((Solve(null).Status, Solve(null).Colors!.Max()), Is.EqualTo((SolveStatus.Optimal, Leaves + 1)));
            Assert.That(Solve(Leaves).Status, Is.EqualTo(SolveStatus.Unsatisfiable));
            Assert.That(
                () => Solve(5, minimize: true),
                Throws.InstanceOf<NotSupportedException>().With.Message.Contains("50000000")
            );
        }
    }

    [Test]
    public void BalanceEvensOutWhatCanBe()
    {
        // Paths of three need whole chains to be swapped, and the others single moves.
        Instance paths = Graphs.Where(60, (first, second) => first % 3 == 0 && second - first <= 2);
        (Instance, int)[] cases =
        [
            (paths, 2),
            (Samples.Random(5000, 2, k: 2), 4),
            (Samples.Random(2000, 1.5m), 2),
            (Graphs.Random(200, 0.3, 1), 25),
        ];
        foreach ((Instance graph, int colors) in cases)
        {
            SolveResult plain = Budget.Solver().Solve(graph, new SolverOptions { Colors = colors });
            SolveResult even = Budget.Solver().Solve(graph, new SolverOptions { Colors = colors, Balance = true });
            int[] sizes = [.. even.Colors!.CountBy(color => color).Select(size => size.Value)];
            Assert.That(sizes.Max() - sizes.Min(), Is.AtMost(1));
            Assert.That(even.Colors!.Distinct(), Is.EquivalentTo(plain.Colors!.Distinct()));
        }
    }

    [Test]
    public void WhatCannotApplyIsRefused()
    {
        SolverOptions[] misuses =
        [
            new() { Strong = true },
            new() { Balance = true },
            new() { Allowed = new Lists() },
            new() { Colors = 3, Distance = 3 },
            new() { Colors = 3, Distance = 2 },
            new()
            {
                Colors = 2,
                Strong = true,
                Algorithm = Algorithm.Dp,
            },
            new()
            {
                Colors = 3,
                Allowed = new Lists { [4] = [1] },
            },
            new()
            {
                Colors = 3,
                Allowed = new Lists { [1] = [0] },
            },
        ];
        Instance triple = new InstanceBuilder(3).AddEdge(1, 2, 3).Build();
        Assert.That(
            misuses,
            Has.All.Matches<SolverOptions>(options =>
                Assert.Catch(() => Budget.Solver().Solve(triple, options)) is ArgumentException
            )
        );
    }

    /// <summary>A small instance under some rules, with the rules spelled out as constraints on a few vertices each.</summary>
    private sealed class Mix
    {
        private readonly int seed;
        private readonly bool strong;
        private readonly int distance;
        private readonly Instance graph;
        private readonly Lists? lists;
        private readonly int[][] notAllEqual;

        public Mix(int seed, bool strong, int distance, bool hasLists)
        {
            (this.seed, this.strong, this.distance) = (seed, strong, distance);
            var rng = new Rng((ulong)seed);
            int count = 2 + rng.Below(5);
            int[] Draw(int size, int most) => [.. Enumerable.Range(0, size).Select(_ => 1 + rng.Below(most))];
            int largest = distance == 2 && !strong ? 2 : 2 + rng.Below(3);
            int[][] edges =
            [
                .. Enumerable
                    .Range(0, rng.Below(strong || distance == 2 ? 2 * count : 4 * count))
                    .Select(_ => Draw(2 + rng.Below(largest - 1), count))
                    .Where(edge => edge.Distinct().Count() > 1 || rng.Below(20) == 0),
            ];
            graph = edges.Aggregate(new InstanceBuilder(count), (builder, edge) => builder.AddEdge(edge)).Build();
            lists = hasLists
                ? Draw(rng.Below(3 * count), count)
                    .Distinct()
                    .ToDictionary(vertex => vertex, IReadOnlyList<int> (_) => Draw(1 + rng.Below(4), 3 + (seed % 3)))
                : null;

            int[] vertices = [.. Enumerable.Range(1, count)];
            int Shared(int first, int second) => edges.Count(edge => edge.Contains(first) && edge.Contains(second));
            bool IsNear(int first, int second) =>
                vertices.Any(middle => Shared(first, middle) > 0 && Shared(middle, second) > 0);
            IEnumerable<int[]> pairs =
                from first in vertices
                from second in vertices.Skip(first)
                from _ in Enumerable.Range(
                    0,
                    distance == 1 ? Shared(first, second)
                        : IsNear(first, second) ? 1
                        : 0
                )
                select new[] { first, second };
            notAllEqual =
                strong ? [.. pairs]
                : distance == 2 ? [.. pairs, .. edges.Where(edge => edge[0] == edge[1])]
                : edges;
        }

        public SolveResult Solve(int? colors, bool minimize = false, Stream? proof = null) =>
            Budget
                .Solver()
                .Solve(
                    graph,
                    new SolverOptions
                    {
                        Colors = colors,
                        FewestColors = colors is null,
                        Minimize = minimize,
                        Proof = proof,
                        Strong = strong,
                        Distance = distance,
                        Allowed = lists,
                        Balance = seed % 2 == 0,
                        Threads = seed % 7 == 0 ? 2 : 1,
                        Algorithm = seed % 5 == 0 ? Algorithm.Cdcl : Algorithm.Auto,
                    }
                );

        public long? CostOf(IReadOnlyList<int> colors) =>
            lists?.All(list => list.Value.Contains(colors[list.Key - 1])) == false
                ? null
                : notAllEqual.Count(edge =>
                    Array.TrueForAll(edge, vertex => colors[vertex - 1] == colors[edge[0] - 1])
                );

        public long? LeastCost(int colorCount) => Colorings([], colorCount, isProper: false).Min(CostOf);

        public int? FewestColors() =>
            Enumerable
                .Range(1, 5 + graph.VariableCount)
                .Cast<int?>()
                .FirstOrDefault(colors => Colorings([], colors!.Value, isProper: true).Any());

        public Instance Encoding(int colors)
        {
            Instance plain = new ColoringTask(graph, new RuleChoice(strong, distance)).Encode(colors);
            var builder = new InstanceBuilder(plain.VariableCount);
            Enumerable
                .Range(0, plain.ConstraintCount)
                .ToList()
                .ForEach(clause => builder.Add(ConstraintKind.Clause, plain[clause]));
            foreach ((int vertex, IReadOnlyList<int> list) in lists ?? [])
            {
                Enumerable
                    .Range(1, colors)
                    .Except(list)
                    .ToList()
                    .ForEach(color => builder.AddClause(-(((vertex - 1) * colors) + color)));
            }

            return builder.Build();
        }

        private IEnumerable<int[]> Colorings(int[] start, int colorCount, bool isProper)
        {
            bool IsBroken(int[] edge) =>
                edge.Max() <= start.Length && edge.All(vertex => start[vertex - 1] == start[edge[0] - 1]);
            if (
                (isProper && notAllEqual.Any(IsBroken))
                || lists?.GetValueOrDefault(start.Length)?.Contains(start[^1]) == false
            )
            {
                return [];
            }

            return start.Length == graph.VariableCount
                ? [start]
                : Enumerable
                    .Range(1, colorCount)
                    .SelectMany(color => Colorings([.. start, color], colorCount, isProper));
        }
    }
}
