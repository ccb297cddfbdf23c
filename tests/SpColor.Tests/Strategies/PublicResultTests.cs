using SpColor.Tests.Support;

namespace SpColor.Tests.Strategies;

/// <summary>What the command line shows, as a program gets it from the library.</summary>
internal sealed class PublicResultTests
{
    private static readonly Instance Mixed = new InstanceBuilder(4).AddEdge(1, -2, 3).AddClause(-4).Build();

    [Test]
    public void ConstraintsComeBackAsTheyWereAdded()
    {
        Assert.That(
            (Mixed.IsEdge(0), Mixed.IsEdge(1), Mixed.EdgeCount, Mixed.LiteralCount),
            Is.EqualTo((true, false, 1, 4))
        );
        Assert.That(Mixed.LiteralsOf(0), Is.EqualTo([1, -2, 3]));
        Assert.That(() => Mixed.LiteralsOf(2), Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(() => Mixed.IsEdge(-1), Throws.InstanceOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void ACommentOfSeveralLinesStaysAComment()
    {
        using var cnf = new MemoryStream();
        InstanceWriter.WriteCnf(Mixed, cnf, "first\n1 2 0");
        Assert.That(Samples.Describe(Samples.Parse(cnf.ToArray())), Is.EqualTo("4: 1 -2 3 | -1 2 -3 | -4"));
    }

    [Test]
    public void BiasesHaveARowForEachVariable()
    {
        BiasTable biases = Budget.Solver().FindBiases(Mixed).Biases!;
        Assert.That((biases.ColorCount, biases.HasConverged), Is.EqualTo((2, true)));
        Assert.That(biases.RowOf(4), Is.EqualTo([0, 1]));
        Assert.That(() => biases.RowOf(5), Throws.InstanceOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void TheAnsweringEngineIsAmongThoseThatRan()
    {
        SolveResult result = Budget.Solver().Solve(Samples.Random(5000, 2.04m));
        Assert.That(result.Engine, Is.EqualTo("reinforce"));
        Assert.That(result.Statistics.Engines.Select(engine => engine.Name), Does.Contain("reinforce"));
        Assert.That(result.Statistics.BestCost, Is.Zero);
    }

    [Test]
    public void WhatAResidualOrBiasesCannotUseIsRefused()
    {
        Instance graph = Graphs.Mycielski(3);
        Solver solver = Budget.Solver();
        Assert.That(() => solver.Decimate(graph, new SolverOptions { Colors = 2 }), Throws.ArgumentException);
        Assert.That(() => solver.Decimate(graph, new SolverOptions { Minimize = true }), Throws.ArgumentException);
        Assert.That(() => solver.FindBiases(graph, new SolverOptions { Colors = 9 }), Throws.ArgumentException);
        Assert.That(
            () => solver.FindBiases(graph, new SolverOptions { Proof = Stream.Null }),
            Throws.ArgumentException
        );
    }
}
