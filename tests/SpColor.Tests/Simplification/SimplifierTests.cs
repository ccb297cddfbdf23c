using SpColor.Formats.Writers;
using SpColor.Simplification;
using SpColor.Tests.Support;

namespace SpColor.Tests.Simplification;

[Category("Property")]
internal sealed class SimplifierTests
{
    [TestCase("p hcnf 3 4\n1 2 3 0\n3 2 1 0\n-1 -2 -3 0\n1 2 3 1 0\n", "3: n 1 2 3")]
    [TestCase("p cnf 3 2\n-3 -1 -2 0\n1 2 3 0\n", "3: n 1 2 3")]
    [TestCase("p cnf 3 2\n-3 -1 -2 0\n3 1 2 0\n", "3: n 1 2 3")]
    [TestCase("p cnf 3 2\n1 2 3 0\n-1 -2 3 0\n", "3: 1 2 3 | -1 -2 3")]
    [TestCase("p cnf 3 3\n1 2 3 0\nn 1 2 3 0\n1 -1 2 0\n", "3: n 1 2 3")]
    [TestCase("p cnf 4 3\n4 0\nn 1 2 4 0\n1 2 3 -4 0\n", "3: -1 -2 | 1 2 3")]
    [TestCase("p hcnf 4 2\n3 4 0\n1 2 4 0\n", "3: n 1 2 -3")]
    [TestCase("p cnf 9 3\n1 0\n-1 2 0\n-2 3 0\n", "0: ")]
    public void Simplifies(string text, string result) =>
        Assert.That(Samples.Describe(Simplify(Samples.Parse(text))!.Instance), Is.EqualTo(result));

    [Test]
    public void ATidyInstanceIsSharedAndNotCopied()
    {
        Instance instance = Samples.Random(1000, 2);
        Assert.That(Simplify(instance)!.Instance, Is.SameAs(instance));
    }

    [TestCase(1001, SolveStatus.Unsatisfiable)]
    [TestCase(1000, SolveStatus.Satisfiable)]
    public void ACycleOfPairsIsDecidedWithoutSearch(int length, SolveStatus status)
    {
        var builder = new InstanceBuilder(length);
        for (int vertex = 1; vertex <= length; vertex++)
        {
            builder.AddEdge(vertex, (vertex % length) + 1);
        }

        SolveResult result = Oracle.SolveChecked(builder.Build(), Algorithm.Fms);
        Assert.That((result.Status, result.Engine), Is.EqualTo((status, "simplification")));
    }

    [Test]
    public void AChainOfSubstitutionsBeyondTheLastRoundIsLeftToTheEngines(
        [Values(Algorithm.Dp, Algorithm.Auto)] Algorithm algorithm
    )
    {
        // Each equality turns the next edge into one, so a round uncovers only one.
        const int Length = 3000;
        InstanceBuilder builder = new InstanceBuilder(Length).AddEdge(1, -2);
        for (int vertex = 3; vertex <= Length; vertex++)
        {
            builder.AddEdge(vertex - 2, vertex - 1, -vertex);
        }

        Assert.That(Simplify(builder.Build())!.Instance.ConstraintCount, Is.Positive);
        Assert.That(Oracle.SolveChecked(builder.Build(), algorithm).Status, Is.EqualTo(SolveStatus.Satisfiable));
    }

    [Test]
    public void KeepsSatisfiability() =>
        Samples.ForAllSmall(1000, instance =>
            Assert.That(
                Simplify(instance) is { } reduction && Oracle.FewestViolated(reduction.Instance) == 0,
                Is.EqualTo(Oracle.FewestViolated(instance) == 0)
            )
        );

    [Test]
    public void DecidesTheEncodingAsItDoesTheInstance() => Samples.ForAllSmall(300, instance =>
        {
            SolveStatus status =
                Oracle.FewestViolated(instance) == 0 ? SolveStatus.Satisfiable : SolveStatus.Unsatisfiable;
            Assert.That(Oracle.SolveChecked(WithMirrorClauses(instance), Algorithm.Dp).Status, Is.EqualTo(status));
        });

    /// <summary>Each hyperedge becomes two clauses in a row.</summary>
    private static Instance WithMirrorClauses(Instance instance)
    {
        using var cnf = new MemoryStream();
        DimacsWriter.WriteCnf(instance, cnf);
        return Samples.Parse(cnf.ToArray());
    }

    private static Reduction? Simplify(Instance instance) =>
        Simplifier.Simplify(instance, proof: null, CancellationToken.None);
}
