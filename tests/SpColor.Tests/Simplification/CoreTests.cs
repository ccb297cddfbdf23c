using SpColor.Problems;
using SpColor.Simplification;
using SpColor.Tests.Support;

namespace SpColor.Tests.Simplification;

[Category("Property")]
internal sealed class CoreTests
{
    private const string Knot = "n 1 2 3 0\nn 1 2 4 0\nn 1 3 4 0\nn 2 3 4 0\n";

    [TestCase("p cnf 7 3\nn 1 2 3 0\nn 3 4 5 0\nn 5 6 7 0\n", "")]
    [TestCase("p cnf 3 3\n1 2 3 0\n1 -2 -3 0\n2 -3 0\n", "")]
    [TestCase("p cnf 6 6\n" + Knot + "n 1 2 5 0\n5 -3 6 0\n", "4: n 1 2 3 | n 1 2 4 | n 1 3 4 | n 2 3 4")]
    [TestCase(
        "p cnf 5 6\n" + Knot + "n 1 2 5 0\n5 -3 4 0\n",
        "5: n 1 2 3 | n 1 2 4 | n 1 3 4 | n 2 3 4 | n 1 2 5 | 5 -3 4"
    )]
    public void WhatCanBeSatisfiedLastIsPeeled(string text, string core) =>
        Assert.That(
            string.Concat(CoreOf(Samples.Parse(text), Grouping.EachApart).Parts.Select(Samples.Describe)),
            Is.EqualTo(core)
        );

    [Test]
    public void ARandomInstanceIsNotCopiedForItsFewLeaves()
    {
        Instance instance = Samples.Random(5000, 2);
        Assert.That(CoreOf(instance, Grouping.TinyInBatches).Parts.Single(), Is.SameAs(instance));
    }

    [TestCase(Grouping.EachApart, 402)]
    [TestCase(Grouping.TinyInBatches, 5)]
    public void ComponentsComeApartAndTheLargestIsLast(Grouping grouping, int count)
    {
        Instance fano = Samples.Parse(Samples.Fano);
        Instance all = Samples.Shuffled([
            Samples.Random(300, 5),
            .. Enumerable.Repeat(fano, 400),
            Samples.Random(200, 5),
        ]);
        Instance[] parts = CoreOf(all, grouping).Parts;

        Assert.That(parts, Has.Length.EqualTo(count));
        Assert.That(parts[^2..].Select(part => part.VariableCount), Is.EqualTo([200, 300]));
        Assert.That(parts.Sum(part => part.ConstraintCount), Is.EqualTo(all.ConstraintCount).Within(2));
    }

    [Test]
    public void AnyValuesOfThePartsExtendWithoutAFurtherViolation([Values] Grouping grouping) =>
        Samples.ForAllSmall(500, small =>
        {
            Instance instance = Samples.Shuffled(small, Samples.Mixed(12, 10), small);
            var none = new Substitution(instance.VariableCount);
            (Instance kept, long? impossible) = Simplifier.KeepingCounts(instance, none, CancellationToken.None);
            var reduction = new Reduction(kept, none);
            BooleanCore core = CoreOf(reduction, grouping);
            bool[][] values =
            [
                .. core.Parts.Select(part =>
                    Enumerable.Range(0, part.VariableCount).Select(at => at % 3 == 0).ToArray()
                ),
            ];

            Assert.That(
                Oracle.Violated(instance, core.Extend(values)),
                Is.EqualTo(impossible + core.Parts.Zip(values, Oracle.Violated).Sum())
            );
        });

    private static BooleanCore CoreOf(Instance instance, Grouping grouping) =>
        CoreOf(Simplifier.Simplify(instance, proof: null, CancellationToken.None)!, grouping);

    private static BooleanCore CoreOf(Reduction reduction, Grouping grouping) =>
        new(
            reduction,
            new Lazy<Occurrences>(Occurrences.Of(reduction.Instance, CancellationToken.None)),
            grouping,
            CancellationToken.None
        );
}
