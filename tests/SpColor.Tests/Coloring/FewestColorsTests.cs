using SpColor.Basics;
using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Coloring.Walks;
using SpColor.Search;
using SpColor.Tests.Support;

namespace SpColor.Tests.Coloring;

/// <summary>Graphs that need one particular engine.</summary>
[Category("Property")]
internal sealed class FewestColorsTests
{
    [Test]
    public void TheResultNamesWhatProvedTheBound([Values(1, 2, 3)] int threads)
    {
        (Instance Graph, int Colors, string Prover)[] cases =
        [
            (Geometric(300, 0.45), 0, "clique"),
            (Graphs.Mycielski(8), 8, "mycielski"),
            (Graphs.Queens(8), 9, "fractional"),
            (Samples.Random(150, 6, k: 2), 5, "cdcl"),
        ];
        foreach ((Instance graph, int colors, string prover) in cases)
        {
            SolveResult result = Budget
                .Solver()
                .Solve(graph, new SolverOptions { FewestColors = true, Threads = threads });
            Assert.That((result.Status, result.Statistics.Prover), Is.EqualTo((SolveStatus.Optimal, prover)));
            Assert.That(colors, Is.AnyOf(0, result.Colors!.Max()));
        }
    }

    [Test]
    public void TheFractionalBoundFindsADenseKnotInASparseGraph()
    {
        // Ten odd cycles, each joined to all others, need 30 colors and have no clique above 20.
        var rng = new Rng(1);
        Instance graph = Graphs.Where(1500, (first, second) =>
            second < 50 ? first / 5 != second / 5 || second - first is 1 or 4 : rng.NextDouble() < 0.03
        );
        SolveResult result = Budget.Solver().Solve(graph, new SolverOptions { Colors = 24 });
        Assert.That((result.Status, result.Engine), Is.EqualTo((SolveStatus.Unsatisfiable, "fractional")));
    }

    [Test]
    public void EvictionKeepsItsColoringProperAndCompletesIt()
    {
        var rng = new Rng(1);
        for (int seed = 0; seed < 1000; seed++)
        {
            var graph = Hypergraph.Of(Graphs.Small(seed), CancellationToken.None);
            int colors = Math.Max(1, Array.IndexOf(Graphs.FewestMonochrome(graph.Edges), 0));
            var eviction = new Eviction(Graphs.PartOf(graph, colors));
            for (int step = 0; step < 100_000 && eviction.Waiting > 0; step++)
            {
                eviction.Step(ref rng);
                int[] apart = [.. eviction.Colors.ToArray().Select((color, vertex) => color < 0 ? ~vertex : color)];
                Assert.That(graph.Edges.CountMonochrome(apart), Is.Zero);
            }

            Assert.That(eviction.Colors.ToArray(), Has.All.InRange(0, colors - 1), $"seed {seed}");
        }
    }

    [Test]
    public void NoEngineOnAMatrixOfBitsTakesRepeatedEdges()
    {
        var graph = Hypergraph.Of(
            new InstanceBuilder(3).AddEdge(1, 2).AddEdge(2, 3).AddEdge(2, 1).Build(),
            CancellationToken.None
        );
        Assert.That(
            DenseTabu.Suits(Graphs.PartOf(graph, 2)) || ExtractionEngine.Suits(Graphs.PartOf(graph, 2)),
            Is.False
        );
        Assert.That(DenseTabu.Suits(Graphs.PartOf(graph.WithoutRepeatedNeighbors(CancellationToken.None), 2)));
    }

    [Test]
    public void ExtractionFindsPlantedClasses()
    {
        var rng = new Rng(1);
        var graph = Hypergraph.Of(
            Graphs.Where(400, (first, second) => (second - first) % 25 != 0 && rng.NextBool()),
            CancellationToken.None
        );
        var goal = new Goal<int>(400);
        var extraction = new ExtractionEngine(Graphs.PartOf(graph, 25), goal, Threads.Alone());
        long spent = 0;
        Assert.That(extraction.Search().All(work => (spent += work) < Budget.Work));
        Assert.That(graph.Edges.CountMonochrome(goal.Best.Copy()!), Is.Zero);
        Assert.That(extraction.IsPromising);
    }

    [Test]
    public void AHiddenCliqueOfADenseGraphIsFoundByTheWalk()
    {
        var rng = new Rng(1);
        Instance graph = Graphs.Where(400, (first, second) =>
            (first % 6 == 0 && second % 6 == 0) || rng.NextDouble() < 0.9
        );
        var cliques = new CliqueSearch(Hypergraph.Of(graph, CancellationToken.None), 1, CancellationToken.None);
        cliques.Run(100_000_000);
        Assert.That(cliques.Best, Has.Length.AtLeast(67));
    }

    [Test]
    public void ClauseLearningEncodesOnlyTheDenseCoreOfALargeGraph()
    {
        Instance sparse = new RandomEnsemble(K: 2, Planted: true) { Colors = 6 }.Generate(40_000, 5, 1);
        Instance knot = Samples.Random(70, 14, k: 2);
        var builder = new InstanceBuilder(40_000);
        foreach (Instance edges in new[] { sparse, knot })
        {
            Enumerable
                .Range(0, edges.ConstraintCount)
                .ToList()
                .ForEach(edge => builder.AddEdge([.. edges.LiteralsOf(edge)]));
        }

        var graph = Hypergraph.Of(builder.Build(), CancellationToken.None);
        var goal = new Goal<int>(graph.VertexCount);
        var part = Graphs.PartOf(graph, 6);
        var learning = new EncodingEngine(
            part,
            goal,
            new CliqueSearch(graph, 1, CancellationToken.None),
            null,
            Threads.Alone()
        )
        {
            MostLiterals = EncodingEngine.FewLiterals,
            ChecksItself = true,
        };
        Assert.That(learning.Literals, Is.GreaterThan(4 * learning.MostLiterals));
        Assert.That(learning.Search().Sum(), Is.Positive);
        Assert.That(goal.LowerBound, Is.EqualTo(1));
    }

    private static Instance Geometric(int vertices, double radius)
    {
        var rng = new Rng(1);
        (double X, double Y)[] points =
        [
            .. Enumerable.Range(0, vertices).Select(_ => (rng.NextDouble(), rng.NextDouble())),
        ];
        return Graphs.Where(vertices, (first, second) =>
            double.Hypot(points[first].X - points[second].X, points[first].Y - points[second].Y) < radius
        );
    }
}
