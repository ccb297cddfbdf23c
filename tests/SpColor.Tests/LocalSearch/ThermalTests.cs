using SpColor.Basics;
using SpColor.LocalSearch.Thermal;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Tests.Support;

namespace SpColor.Tests.LocalSearch;

[Category("Property")]
internal sealed class ThermalTests
{
    private static readonly Instance SignedGraph = Samples.Random(60, 5, 1, EnsembleKind.Nae, k: 2);

    [Test]
    public void EachCostOfACutIsThatOfARecount()
    {
        var gains = new CutGains(SignedGraph, Occurrences.Of(SignedGraph, CancellationToken.None));
        gains.Load(new bool[60]);
        var rng = new Rng(1);
        for (int flip = 0; flip < 500; flip++)
        {
            gains.Flip(rng.Below(60));
            Assert.That(gains.Violated, Is.EqualTo(Oracle.Violated(SignedGraph, gains.Values.ToArray())));
        }
    }

    [Test]
    public void PassesAllocateNothing()
    {
        SearchThread thread = Threads.Alone();
        var occurrences = new Lazy<Occurrences>(Occurrences.Of(SignedGraph, CancellationToken.None));
        var goal = new Goal<bool>(60);
        var engine = new ThermalEngine<CutGains>(
            SignedGraph,
            occurrences,
            () => new CutGains(SignedGraph, occurrences.Value),
            goal,
            thread
        );
        using IEnumerator<long> steps = engine.Search().GetEnumerator();
        void Steps()
        {
            for (int step = 0; step < 500; step++)
            {
                steps.MoveNext();
            }
        }

        Steps();
        Assert.That(Oracle.BytesAllocatedBy(Steps), Is.Zero);
        Assert.That(Oracle.Violated(SignedGraph, goal.Best.Copy()!), Is.EqualTo(goal.Best.Cost).And.LessThan(90));
    }
}
