using SpColor.Basics;
using SpColor.LocalSearch.Focused;
using SpColor.LocalSearch.Planes;
using SpColor.Problems;
using SpColor.Tests.Support;

namespace SpColor.Tests.LocalSearch;

[Category("Vector")]
[Category("Property")]
internal sealed class PlaneTests
{
    private static readonly string[] Shapes = ["mixed", "few sides", "7-SAT", "edges of 15"];

    [TestCaseSource(nameof(Shapes))]
    public void PlanesAgreeWithTheWalkStateThroughAnyFlips(string shape)
    {
        Instance instance = InstanceOf(shape);
        var occurrences = Occurrences.Of(instance, CancellationToken.None);
        var start = new bool[instance.VariableCount];
        var planes = new CountPlanes(new SidePlanes(instance, occurrences), start);
        var state = new WalkState();
        state.Attach(instance, occurrences);
        state.Load(start);
        var rng = new Rng(2);
        int exactBreaks = 0;
        for (int flip = 0; flip < 500; flip++)
        {
            // The first flips make every variable true, so that the counts reach their largest values.
            int variable = flip < start.Length ? flip : rng.Below(start.Length);
            int breaks = state.Breaks(variable);
            Assert.That(planes.Breaks(variable), Is.InRange(Math.Min(1, breaks), breaks));
            exactBreaks += planes.Breaks(variable) == breaks ? 1 : 0;
            planes.Flip(variable);
            state.Flip(variable);
            Assert.That(planes.Values.ToArray(), Is.EqualTo(state.Values.ToArray()));
            Assert.That(planes.CountViolated(), Is.EqualTo(state.Violated));
            Assert.That(planes.ViolatedWords, Is.InRange(Math.Min(1, state.Violated), state.Violated));
        }

        Assert.That(exactBreaks, shape == "few sides" ? Is.EqualTo(500) : Is.GreaterThan(400));
    }

    [TestCaseSource(nameof(Shapes))]
    public void DrawsReachEveryViolatedConstraintAndNoOther(string shape)
    {
        Instance instance = InstanceOf(shape);
        var values = new bool[instance.VariableCount];
        var planes = new CountPlanes(
            new SidePlanes(instance, Occurrences.Of(instance, CancellationToken.None)),
            values
        );
        static string Text(ReadOnlySpan<Literal> literals) => string.Join(' ', literals.ToArray());
        HashSet<string> violated =
        [
            .. Enumerable
                .Range(0, instance.ConstraintCount)
                .Where(constraint => instance.IsViolated(constraint, values))
                .Select(constraint => Text(instance[constraint])),
        ];
        var rng = new Rng(3);
        HashSet<string> drawn = [];
        for (int draw = 0; draw < 30 * violated.Count; draw++)
        {
            drawn.Add(Text(planes.DrawViolated(rng.Next())));
        }

        Assert.That(drawn, Is.Not.Empty.And.EquivalentTo(violated));
    }

    [Test]
    public void TheWalkKnowsItsBestAndAllocatesNothing()
    {
        Instance instance = Samples.Random(60, 30, kind: EnsembleKind.Sat, k: 5);
        var rng = new Rng(1);
        var walk = new PlaneWalk(instance, Occurrences.Of(instance, CancellationToken.None), ref rng);
        int atStart = walk.BestViolated;
        Assert.That(walk.Run(10, ref rng), Is.EqualTo(10));
        Assert.That(Oracle.BytesAllocatedBy(() => walk.Run(5000, ref rng)), Is.Zero);
        Assert.That(Oracle.BytesAllocatedBy(() => walk.RestartOne(ref rng)), Is.Zero);
        walk.Run(5000, ref rng);
        Assert.That(
            walk.BestViolated,
            Is.LessThan(atStart / 2).And.EqualTo(Oracle.Violated(instance, walk.BestValues.ToArray()))
        );
    }

    private static Instance InstanceOf(string shape) =>
        shape switch
        {
            "mixed" => Samples.Mixed(100, 700, hubDegree: 40),
            "few sides" => Samples.Random(25, 4),
            "7-SAT" => Samples.Random(50, 80, kind: EnsembleKind.Sat, k: 7),
            _ => Samples.Random(40, 10, k: 15),
        };
}
