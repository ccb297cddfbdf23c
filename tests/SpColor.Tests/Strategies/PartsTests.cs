using SpColor.Tests.Support;

namespace SpColor.Tests.Strategies;

/// <summary>Several instances in one.</summary>
[Category("Property")]
internal sealed class PartsTests
{
    [Test]
    public void TheAnswerIsThatOfThePartsTogether(
        [Values(Algorithm.Auto, Algorithm.Dp, Algorithm.Cdcl)] Algorithm algorithm,
        [Values(1, 2)] int threads
    )
    {
        var statuses = new HashSet<SolveStatus>();
        for (ulong seed = 0; seed < 120; seed += 3)
        {
            Instance[] parts =
            [
                Samples.Random(80, 1.95m, seed),
                Samples.Random(50, 4.1m, seed, EnsembleKind.Sat),
                Samples.Random(12, 1.8m, seed),
            ];
            bool allHold = parts.All(part => Oracle.SolveChecked(part, Algorithm.Dp).Status == SolveStatus.Satisfiable);
            SolveStatus status = Oracle.SolveChecked(Samples.Shuffled(parts), algorithm, threads).Status;
            Assert.That(status, Is.EqualTo(allHold ? SolveStatus.Satisfiable : SolveStatus.Unsatisfiable));
            statuses.Add(status);
        }

        Assert.That(statuses, Has.Count.EqualTo(2));
    }

    [Test]
    public void AHardRandomPartBesideACircuitCostsAboutWhatEachDoes()
    {
        Instance random = Samples.Random(30_000, 2.07m);
        Instance circuit = Crafted.Factors(1009 * 1013, bits: 10);
        long apart = WorkFor(random) + WorkFor(Samples.Shuffled(circuit));
        Assert.That(WorkFor(Samples.Shuffled(random, circuit)), Is.LessThan(2 * apart));
    }

    [Test]
    public void APartThatIsNeverDecidedDoesNotHideTheRefutationOfALargerOne()
    {
        Instance both = Samples.Shuffled(
            Samples.Random(1000, 2.3m),
            Crafted.Parity(400, sumsAgree: true, 1),
            Samples.Random(60, 70)
        );
        Assert.That(Oracle.SolveChecked(both, Algorithm.Auto).Status, Is.EqualTo(SolveStatus.Unsatisfiable));
    }

    [Test]
    public void ManyTinyPartsCostAndAllocateNoMoreThanTheirSize(
        [Values(Algorithm.Auto, Algorithm.Dp)] Algorithm algorithm
    )
    {
        Instance tiny = Crafted.Progressions(3, 8);
        Instance many = Samples.Shuffled([.. Enumerable.Repeat(tiny, 5000)]);
        long work = 0;
        long bytes = Oracle.BytesAllocatedBy(() => work = WorkFor(many, new SolverOptions { Algorithm = algorithm }));

        Assert.That(work, Is.LessThan(1000L * many.LiteralCount));
        Assert.That(bytes, Is.LessThan(1000L * many.LiteralCount));
    }

    [Test]
    public void AResidualAndBiasesCoverPeeledVariablesAndAllParts()
    {
        Instance instance = Samples.Shuffled(
            Samples.Random(2000, 2.0m),
            Samples.Random(1500, 2.0m, 2),
            Samples.Random(900, 0.3m)
        );
        Instance residual = Budget.Solver().Decimate(instance, new SolverOptions()).Residual!;
        Assert.That(Oracle.Violated(instance, Oracle.SolveChecked(residual, Algorithm.Auto).Values!), Is.Zero);

        BiasTable biases = Budget.Solver().FindBiases(instance).Biases!;
        int frozen = Enumerable.Range(1, instance.VariableCount).Count(variable => biases.RowOf(variable).Sum() > 0.01);
        Assert.That(frozen, Is.InRange(3000, 3500));
    }

    [Test]
    public void TheComplexityIsThatOfAllParts()
    {
        Instance part = Samples.Random(10_000, 2.0m);
        var options = new SolverOptions { Algorithm = Algorithm.Reinforce };
        double? ComplexityOf(Instance instance) => Budget.Solver().Solve(instance, options).Statistics.Complexity;
        Assert.That(
            ComplexityOf(Samples.Shuffled(part, part)),
            Is.Positive.And.EqualTo(ComplexityOf(part)).Within(10).Percent
        );
    }

    private static long WorkFor(Instance instance, SolverOptions? options = null)
    {
        SolveResult result = Budget.Solver().Solve(instance, options);
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Satisfiable));
        return Budget.SpentBy(result);
    }
}
