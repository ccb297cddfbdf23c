using SpColor.Basics;
using SpColor.Decimation;
using SpColor.Search;
using SpColor.Surveys;
using SpColor.Tests.Support;

namespace SpColor.Tests.Decimation;

[Category("Property")]
internal sealed class ExactRepairTests
{
    [Test]
    public void ItFinishesFromDecidedSurveysWithoutAWalk([Values] EnsembleKind kind, [Values(3, 5)] int k)
    {
        decimal alpha = (k == 3 ? 2.04m : 9.7m) * (kind == EnsembleKind.Sat ? 2 : 1);
        Instance instance = Samples.Random(3000, alpha, kind: kind, k: k);
        Goal<bool> goal = Repair(instance);
        Assert.That((goal.Best.Cost, Oracle.Violated(instance, goal.Best.Copy()!)), Is.EqualTo((0, 0)));
    }

    [Test]
    public void ARefutedResidualOffersAndProvesNothing()
    {
        Goal<bool> goal = Repair(Samples.Random(3000, 2.3m));
        Assert.That((goal.Best.HasValues, goal.LowerBound), Is.EqualTo((false, 0)));
    }

    private static Goal<bool> Repair(Instance instance)
    {
        var rng = new Rng(1);
        var graph = new SurveyGraph();
        graph.Attach(instance, null, ref rng, CancellationToken.None);
        graph.Randomize(ref rng);
        var fields = new SelfField(graph);
        var schedule = new FieldSchedule(Attempt.Quickest with { Sweeps = 400 }, instance.Shape.Degree);
        graph.Kick((float)schedule.Kick, ref rng);
        for (int sweep = 0; sweep < 2000 && !schedule.IsFinished; sweep++)
        {
            graph.Sweep();
            schedule.Advance(
                fields.Renew((float)schedule.Strength, (float)schedule.Fatigue, (float)schedule.FatigueRate)
            );
        }

        var goal = new Goal<bool>(instance.VariableCount);
        var repair = new ExactRepair(instance, new Bystander(goal), Threads.Alone());
        Assert.That(repair.Run(graph, budget: 100_000_000).Sum(), Is.InRange(1, 110_000_000));
        return goal;
    }

    private sealed class Bystander(Goal<bool> goal) : Engine<bool>("bystander", goal)
    {
        public override IEnumerable<long> Search() => [];
    }
}
