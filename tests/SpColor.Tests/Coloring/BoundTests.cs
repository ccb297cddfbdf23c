using SpColor.Basics;
using SpColor.Coloring;
using SpColor.Coloring.Checks;
using SpColor.Coloring.Exact;
using SpColor.Coloring.Fractional;
using SpColor.Search;
using SpColor.Tests.Support;

namespace SpColor.Tests.Coloring;

/// <summary>Each bound on the colors, alone, against brute force; and the checks against false claims.</summary>
[Category("Property")]
internal sealed class BoundTests
{
    private static readonly Lazy<(Hypergraph Graph, int Colors)[]> Cases = new(() =>
        [
            .. Enumerable
                .Range(0, 3000)
                .Select(Sample)
                .Where(graph => graph.ConstraintCount > 0)
                .Select(graph => (Of(graph), Graphs.ChromaticNumber(graph))),
        ]
    );

    [Test]
    public void TheCliqueIsTheLargest()
    {
        foreach ((Hypergraph graph, int colors) in Cases.Value)
        {
            int[] neighbors = Graphs.NeighborMasks(graph.Edges);
            int Largest(int open) =>
                open == 0
                    ? 0
                    : Math.Max(Largest(open & (open - 1)), 1 + Largest(open & neighbors[int.TrailingZeroCount(open)]));

            int found = 0;
            Finish(new CliqueEngine(graph, Cliques(graph), clique => found = clique.Length));
            Assert.That(found, Is.EqualTo(Largest((1 << graph.VertexCount) - 1)).And.AtMost(colors));
        }
    }

    [Test]
    public void MycielskisBoundNeverOvershootsAndBeatsCliques()
    {
        int aboveClique = 0;
        foreach ((Hypergraph graph, int colors) in Cases.Value)
        {
            var (tooFew, enough) = (new Record(), new Record());
            Finish(new MycielskiEngine(Graphs.PartOf(graph, colors - 1), tooFew, Threads.Alone()));
            Finish(new MycielskiEngine(Graphs.PartOf(graph, colors), enough, Threads.Alone()));
            Assert.That(tooFew.Proved, Is.AnyOf(0, colors));
            Assert.That(enough.Proved, Is.Zero);
            CliqueSearch cliques = Cliques(graph);
            cliques.Run(Budget.Work);
            aboveClique += tooFew.Proved > cliques.Best.Length ? 1 : 0;
        }

        Assert.That(aboveClique, Is.GreaterThan(100));
    }

    [Test]
    public void BranchAndPriceDecidesEveryNumberOfColors()
    {
        int splits = 0;
        foreach ((Hypergraph graph, int colors) in Cases.Value)
        {
            foreach (int asked in new[] { 1, colors - 1, colors })
            {
                SearchThread thread = Threads.Alone();
                var search = new BranchAndPrice(Graphs.PartOf(graph, asked), new Record(), thread);
                Finish(search.Search());
                Assert.That(search.ColorsNeeded, asked < colors ? Is.InRange(asked + 1, colors) : Is.Null);
                AssertColored(graph, search.Coloring, asked, colors);
                splits += thread.Monitor.Snapshot(default, null).Nodes > 1 && asked < colors ? 1 : 0;
            }
        }

        Assert.That(splits, Is.GreaterThan(20));
    }

    [Test]
    public void ClauseLearningOnGrowingCoresDecidesAndChecksItself()
    {
        foreach ((Hypergraph graph, int colors) in Cases.Value)
        {
            foreach (int asked in new[] { colors - 1, colors })
            {
                var goal = new Goal<int>(graph.VertexCount);
                Finish(
                    new EncodingEngine(Graphs.PartOf(graph, asked), goal, Cliques(graph), null, Threads.Alone())
                    {
                        ChecksItself = true,
                        FirstLiterals = 20,
                    }
                );
                Assert.That(goal.LowerBound, Is.EqualTo(asked < colors ? 1 : 0));
                AssertColored(graph, goal.Best.Copy(), asked, colors);
            }
        }
    }

    [Test]
    public void PeelingDominatedVerticesKeepsTheChromaticNumber()
    {
        int shrunk = 0;
        foreach ((Hypergraph graph, int colors) in Cases.Value)
        {
            var peeling = new Peeling(graph, 1, null, CancellationToken.None);
            int before = peeling.IsPeeled.Count(true);
            peeling.PeelDominated();
            shrunk += peeling.IsPeeled.Count(true) > before ? 1 : 0;
            Instance core = Graphs.Where(graph.VertexCount, (first, second) =>
                !peeling.IsPeeled[first] && !peeling.IsPeeled[second] && graph.Neighbors(first).Contains(second)
            );
            Assert.That(Graphs.ChromaticNumber(core), Is.EqualTo(colors));
        }

        Assert.That(shrunk, Is.GreaterThan(1000));
    }

    [Test]
    public void AFalseSubgraphIsCaught()
    {
        Hypergraph cycle = Of(Graphs.Where(5, (first, second) => second - first is 1 or 4));
        Assert.That(
            SubgraphCheck.ColorsNeeded(cycle, [0, 1], [new MycielskiStep(3, [2, 4, -1, -1, -1])]),
            Is.EqualTo(3)
        );
        Assert.That(
            () => SubgraphCheck.ColorsNeeded(cycle, [0, 1], [new MycielskiStep(3, [4, 2, -1, -1, -1])]),
            Throws.InvalidOperationException
        );
        Assert.That(() => SubgraphCheck.ColorsNeeded(cycle, [0, 1, 2], []), Throws.InvalidOperationException);
        Assert.That(() => SubgraphCheck.ColorsNeeded(cycle, [0, 1, 1], []), Throws.Exception);
    }

    [Test]
    public void FalseWeightsAndSplitsAreCaught()
    {
        var cases = new CaseSplit(Of(Graphs.Where(5, (first, second) => second - first is 1 or 4)));
        cases.Claim([1, 1, 1, 1, 1], colors: 4);
        Assert.That(
            (cases.Check(Budget.Work), cases.HeavySet.Length, cases.IsComplete),
            Is.EqualTo(((bool?)false, 2, false))
        );
        Assert.That(() => cases.Split(0, 1), Throws.InvalidOperationException);

        cases.Split(0, 2);
        cases.Claim([1, 0, 100, 1, 1], colors: 3);
        Assert.That((cases.Check(Budget.Work), cases.IsComplete), Is.EqualTo(((bool?)true, false)));
        cases.Claim([1, 1, 1, 1, 1], colors: 3);
        Assert.That(
            (cases.Check(Budget.Work), cases.IsComplete, cases.ColorsNeeded),
            Is.EqualTo(((bool?)true, true, 3))
        );
    }

    [Test]
    public void ALemmaThatDoesNotFollowIsCaught()
    {
        var check = new LemmaCheck(new InstanceBuilder(3).AddClause(1, 2, 3).AddClause(1, 2, -3).Build());
        check.Add([0, 2]);
        Assert.That(check.CatchUp().Sum(), Is.Positive);
        Assert.That(check.IsRefuted, Is.False);
        check.Add([0]);
        Assert.That(() => check.CatchUp().Sum(), Throws.InvalidOperationException);
    }

    /// <summary>A third are thinned or thickened Mycielski graphs, where cliques and covers fall short.</summary>
    private static Instance Sample(int seed)
    {
        var rng = new Rng((ulong)seed);
        if (seed % 3 > 0)
        {
            return Graphs.Random(2 + rng.Below(15), rng.NextDouble(), seed);
        }

        int[] neighbors = Graphs.NeighborMasks(Graphs.Mycielski(seed % 60 == 0 ? 5 : 4));
        int[] names = [.. Enumerable.Range(0, neighbors.Length)];
        rng.Shuffle(names.AsSpan());
        return Graphs.Where(names.Length, (first, second) =>
            ((neighbors[names[first]] >> names[second]) & 1) == 1 ^ rng.Below(60) == 0
        );
    }

    private static Hypergraph Of(Instance graph) => Hypergraph.Of(graph, CancellationToken.None);

    private static CliqueSearch Cliques(Hypergraph graph) => new(graph, 1, CancellationToken.None);

    private static void Finish(Engine engine) => Finish(engine.Search());

    private static void Finish(IEnumerable<long> steps)
    {
        long spent = 0;
        Assert.That(steps.All(work => (spent += work + 1) < Budget.Work));
    }

    private static void AssertColored(Hypergraph graph, int[]? colors, int asked, int needed)
    {
        Assert.That(colors is not null, Is.EqualTo(asked >= needed));
        Assert.That(
            colors is null
                || (graph.Edges.CountMonochrome(colors) == 0 && colors.All(color => color >= 0 && color < asked))
        );
    }

    private sealed class Record : IColorBounds
    {
        public int Proved { get; private set; }

        public int ColorsEnough => int.MaxValue;

        public void Expect(int colors) { }

        public void Prove(int colors, string prover) => Proved = colors;
    }
}
