using SpColor.Problems;
using SpColor.Search;
using SpColor.Tests.Support;

namespace SpColor.Tests.Strategies;

internal sealed class ThreadTests
{
    private static readonly Dictionary<string, (Func<Instance> Make, int? Colors)> Cases = new()
    {
        ["racing walks"] = (() => Samples.Random(200, 1.9m), null),
        ["racing surveys"] = (() => Samples.Random(3000, 2.03m), null),
        ["racing engines of different kinds"] = (() => Samples.Mixed(3000, 2500, hubDegree: 300), null),
        ["racing for colors"] = (() => Samples.Random(2000, 2.15m, k: 2), 3),
        ["shared sweeps"] = (() => Samples.Random(170_000, 2.0m), null),
        ["shared sweeps of long clauses"] = (() => Samples.Random(30_000, 9.2m, kind: EnsembleKind.Sat, k: 4), null),
    };

    private static IEnumerable<string> Names => Cases.Keys;

    [Test]
    public void ASeedAndAThreadCountGiveOneModel([ValueSource(nameof(Names))] string name, [Values(2, 3)] int threads)
    {
        Instance instance = Cases[name].Make();
        var options = new SolverOptions { Threads = threads, Colors = Cases[name].Colors };
        int[] Model()
        {
            SolveResult result = new Solver().Solve(instance, options);
            Assert.That(result.Status, Is.EqualTo(SolveStatus.Satisfiable));
            return [.. result.Colors ?? result.Values!.Select(value => value ? 1 : 2)];
        }

        int[] first = Model();
        Assert.That(Model().SequenceEqual(first) && Model().SequenceEqual(first));
    }

    [Test]
    public void ARefutationEndsEveryThread() =>
        Assert.That(
            new Solver().Solve(Samples.Random(150, 2.3m), new SolverOptions { Threads = 3 }).Status,
            Is.EqualTo(SolveStatus.Unsatisfiable)
        );

    [Test]
    public void TheLeastWorkWinsWhoeverIsFirstToFinish()
    {
        var standings = new Standings<Contender>(new Contender(), 3, () => new Contender());
        Contender[] contenders = [standings[0], standings[1], standings[2]];
        (contenders[0].BestViolated, contenders[1].BestViolated) = (3, 2);
        Assert.That(standings.Best, Is.SameAs(contenders[1]), "the closest, before anyone has a solution");

        contenders[2].BestViolated = 0;
        standings.Finish(2, work: 100);
        Assert.That((standings.IsOverFor(0, 100), standings.IsOverFor(0, 101)), Is.EqualTo((false, true)));

        contenders[0].BestViolated = contenders[1].BestViolated = 0;
        standings.Finish(1, work: 100);
        standings.Finish(0, work: 101);
        Assert.That(standings.Best, Is.SameAs(contenders[1]), "of equals, the lower number");
    }

    private sealed class Contender : IContender
    {
        public int? BestViolated { get; set; }

        public bool IsRefuted => false;

        public bool IsDone => BestViolated == 0;
    }
}
