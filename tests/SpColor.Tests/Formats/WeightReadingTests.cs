using System.Globalization;
using SpColor.Basics;
using SpColor.Tests.Support;

namespace SpColor.Tests.Formats;

internal sealed class WeightReadingTests
{
    private const string Matrix = "%%MatrixMarket matrix coordinate real general\n";

    [Test]
    public void AHardClauseTellsWcnfBesideAnyOtherLine()
    {
        string[] texts = ["h 1 2 0\n0 0\n3 -1 0\n", $"h {string.Join(' ', Enumerable.Range(1, 9000))} 0\n2 -1 0\n"];
        Assert.That(texts.Select(text => Samples.Parse(text).Format), Is.All.EqualTo(InstanceFormat.Wcnf));
    }

    [Test]
    public void AnNAfterTheWeightMakesAHyperedge()
    {
        Instance read = Samples.Parse("p wcnf 2 3\n3 n 1 2 0\nh n 1 -2 0\n2 1 0\n");
        Assert.That(
            Enumerable.Range(0, 3).Select(index => (read.IsEdge(index), read.WeightOf(index))),
            Is.EqualTo(new (bool, long?)[] { (true, 3), (true, null), (false, 2) })
        );
    }

    [TestCase("p wcnf 3 3 10\n10 1 -2 0\n4 3 0\n11 2 0\n", "h: 1 -2 | 4: 3 | h: 2")]
    [TestCase("p wcnf 2 2\n10 1 0 7 -2 0\n", "10: 1 | 7: -2")]
    [TestCase(
        "p wcnf 1 2 9223372036854775808\n9223372036854775808 1 0\n9223372036854775807 -1 0\n",
        "h: 1 | 9223372036854775807: -1"
    )]
    [TestCase("c x\nh 1 2 0\n0 1 0\n5 0\nh 0\n", "h: 1 2 | 5:  | h: ")]
    [TestCase("3 3\n1 2 -7\n2 3 0\n1 3 40\n", "7: 1 -2 | 40: 1 3")]
    [TestCase("4 3\n1 2 3\n2 3 0.25\n1 3 -1.5E1\n", "300: 1 2 | 25: 2 3 | 1500: 1 -3 / 2")]
    public void WcnfAndGsetNeedNoOption(string text, string expected) =>
        Assert.That(Spell(Samples.Parse(text)), Is.EqualTo(expected));

    [TestCase("p edge 3 2\ne 1 2 0.5\ne 2 3 -4\n")]
    [TestCase("source,weight,target\n1,0.5,2\n2,-4,3\n")]
    [TestCase("weight,source,target\n0.5,1,2\n-4,2,3\n")]
    [TestCase("1,2,.5\n2,3,-4.00\n", InstanceFormat.Graph)]
    [TestCase("1 2 {'a': 1, 'weight': 5e-1}\n2 3 {'weight': np.float64(-4.0)}\n")]
    [TestCase("% sym signed\n1 2 0.5 99\n2 3 -4 98\n")]
    [TestCase("0 0.5 0\n0.50 7 -4\n0 -4 0\n", InstanceFormat.Adjacency)]
    [TestCase(Matrix + "3 3 5\n1 2 5D-1\n2 1 0.5\n2 2 9\n2 3 -4\n1 3 0\n")]
    [TestCase("3 2 1\n2 0.5\n3 -4 1 0.5\n2 -4\n", InstanceFormat.Metis)]
    [TestCase("2 3 1\n0.5 1 2\n-4 2 3\n", InstanceFormat.Hmetis)]
    [TestCase(
        """{"incidences":[{"edge":0,"node":1,"weight":9},{"edge":0,"node":2},{"edge":1,"node":2},{"edge":1,"node":3}],"edges":[{"weight":0.5,"edge":0},{"edge":1,"attrs":{"weight":-4}}]}"""
    )]
    [TestCase(
        """{"incidences":[{"edge":0,"node":1},{"edge":0,"node":2},{"edge":1,"node":2},{"edge":1,"node":3}],"edges":[{"weight":0.5,"edge":0,"attrs":{"weight":7}},{"edge":1,"attrs":{"weight":7},"weight":-4}]}"""
    )]
    [TestCase(Matrix + "3 3 3\n1 2 0.5\n2 3 -4\n2 1 0.50000000000000011\n")]
    [TestCase("%%MatrixMarket matrix coordinate double symmetric\n3 3 3\n1 2 0.5\n2 1 0.5\n2 3 -4\n")]
    [TestCase("weight,left,right\n0.5,1,2\n-4,2,3\n")]
    public void TheOtherFormatsGiveTheirsWhenAsked(string text, InstanceFormat? format = null) =>
        Assert.That(
            Spell(Samples.Parse(text, new ReadOptions { Weights = true, Format = format })),
            Is.EqualTo("5: 1 2 | 40: 2 -3 / 1")
        );

    [TestCase("h 1 0\n9223372036854775807 1 0\n1 -1 0\n", "FILE:3: .*add up")]
    [TestCase("h 1 0\n9223372036854775808 1 0\n", "FILE:2: .*63 bits")]
    [TestCase("p wcnf 1 1\n-3 1 0\n", "FILE:2: .*negative")]
    [TestCase("p wcnf 2 2\n3 1\n2 2 0\n", "FILE:2: .*does not end in 0")]
    [TestCase(Matrix + "2 2 3\n1 2 3\n2 1 3\n2 1 3\n", "FILE:5: .*another weight")]
    [TestCase("%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 3 1\n", "FILE:1: .*complex")]
    [TestCase("1 3 1\n-2 1 2 3\n", "FILE:2: only an edge of two")]
    [TestCase(Matrix + "2 2 2\n1 2 3\n2 1 4\n", "FILE:4: .*another weight")]
    [TestCase("source;target;weight\n1;2;0,5\n", "FILE:2: .*weight")]
    [TestCase("source,target,weight\n1,2,3\n2,3,\n", "FILE:3: column 3 is empty")]
    public void WhatCannotBeExactIsRefused(string text, string message) =>
        Assert.That(
            () => Samples.Parse(text, new ReadOptions { Weights = true }),
            Throws.TypeOf<InstanceFormatException>().With.Message.Match(message)
        );

    [Test]
    public void SoftClausesAloneAreToldFromClausesWithoutAHeader()
    {
        string Lines(Func<int, string> line) => string.Concat(Enumerable.Range(1, 30).Select(line));
        Assert.That(Samples.Parse(Lines(at => $"{at} -{at} 0\n")).Format, Is.EqualTo(InstanceFormat.Wcnf));
        Assert.That(() => Samples.Parse(Lines(at => $"{15 - at} -{at} 0\n")), Throws.TypeOf<InstanceFormatException>());
        Assert.That(Samples.Parse("", new ReadOptions { Format = InstanceFormat.Wcnf }).ConstraintCount, Is.Zero);
    }

    [Test]
    public void RepeatedEntriesOfAMatrixAddUp() =>
        Assert.That(
            Spell(Samples.Parse(Matrix + "2 2 3\n2 1 2\n1 2 5\n2 1 3\n", new ReadOptions { Weights = true })),
            Is.EqualTo("2: 2 1 | 3: 2 1")
        );

    [Test]
    public void FloatsAreRoundedToWhatTheirSumHasRoomFor(
        [Values("R", "E18", "F30")] string spelling,
        [Values(1e-9, 1, 1e12)] double scale
    )
    {
        var rng = new Rng(1);
        double[] given = [1e-40, .. Enumerable.Range(0, 200).Select(_ => scale * (1 + rng.Below(1000)) / 7.3)];
        string text = string.Concat(
            given.Select(
                (weight, at) => $"e 1 2 {weight.ToString(at == 0 ? "R" : spelling, CultureInfo.InvariantCulture)}\n"
            )
        );
        var remarks = new List<string>();
        Instance read = Samples.Parse($"p edge 2 {given.Length}\n{text}", Spelled.Options("--weights", remarks.Add));

        double[] taken = [.. given.Select((_, at) => read.WeightOf(at)!.Value / Math.Pow(10, read.WeightDecimals))];
        Assert.That(taken, Has.All.Positive);
        Assert.That(taken, Is.EqualTo(given).Within(1e-16 * given.Sum()));
        Assert.That(remarks, Has.One.Match("^note: the weights have too many digits, and are rounded"));
    }

    [TestCase("1e15", "1.25", SolveStatus.Optimal)]
    [TestCase("1e15", "0.0001234567", SolveStatus.Satisfiable)]
    public void AnOptimumThatRoundingCouldMoveIsNotClaimed(string heavy, string light, SolveStatus status)
    {
        Instance read = Samples.Parse($"p wcnf 2 3\n{heavy} 1 0\n{light} 2 0\n{light}1 -2 0\n");
        Assert.That(Budget.Solver().Solve(read, new SolverOptions { Minimize = true }).Status, Is.EqualTo(status));
    }

    [Test]
    public void TheEndOfAnOverlongWeightIsNoLiteral() =>
        Assert.That(
            () => Samples.Parse($"h 1 0\n0.5{new string('0', 130)}1 -1 0\n"),
            Throws.Exception.Message.StartsWith("FILE:2: expected a weight")
        );

    [Test]
    public void TheFirstHardClauseMayComeLate()
    {
        string soft = string.Concat(Enumerable.Range(1, 20_000).Select(at => $"1 {at} 0\n"));
        Assert.That(Samples.Parse($"{soft}h 1 0\n").WeightOf(20_000), Is.Null);
        Assert.That(() => Samples.Parse(soft), Throws.Exception.Message.Contains("no header"));
    }

    private static string Spell(Instance instance) =>
        string.Join(
            " | ",
            Enumerable
                .Range(0, instance.ConstraintCount)
                .Select(at => $"{instance.WeightOf(at) as object ?? "h"}: {string.Join(' ', instance.LiteralsOf(at))}")
        ) + (instance.WeightDecimals > 0 ? $" / {instance.WeightDecimals}" : "");
}
