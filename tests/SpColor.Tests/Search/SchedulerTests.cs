using Microsoft.Extensions.ObjectPool;
using SpColor.Search;

namespace SpColor.Tests.Search;

internal sealed class SchedulerTests
{
    [Test]
    public void TheCoreServesColorsOnSeveralThreads()
    {
        using var limit = new CancellationTokenSource();
        var options = new SolverOptions { Threads = 3 };
        var goal = new Goal<byte>(variableCount: 2);
        var search = new ThreadedSearch<object>(
            ObjectPool.Create<object>(),
            options,
            new RunMonitor(options, limit),
            limit.Token
        );
        search.Run(
            turnWork: 1,
            teamSize: 1,
            (scheduler, _, _) => scheduler.Add(new Countdown(goal, 50)),
            () => goal.IsClosed
        );
        Assert.That((goal.Best.Cost, goal.Best.Finder), Is.EqualTo((0, "countdown")));
        Assert.That(goal.Best.Copy(), Is.EqualTo(new byte[] { 0, 7 }));
    }

    [Test]
    public void WorkIsDealtInProportionToTheShares()
    {
        using var limit = new CancellationTokenSource();
        var goal = new Goal<byte>(variableCount: 2);
        var fast = new Countdown(goal, 200);
        var slow = new Countdown(goal, 200);
        var scheduler = new Scheduler(turnWork: 1, new RunMonitor(new SolverOptions(), limit));
        scheduler.Add(fast);
        scheduler.Add(slow, () => 0.25);
        scheduler.Run(() => goal.IsClosed, limit.Token);
        Assert.That((fast.BestCost, slow.BestCost), Is.EqualTo((0, 151)));
    }

    /// <summary>Each step costs one unit of work, and finds an assignment that is better by one.</summary>
    private sealed class Countdown(Goal<byte> goal, int start) : Engine<byte>("countdown", goal)
    {
        public override IEnumerable<long> Search()
        {
            for (int cost = start; cost >= 0; cost--)
            {
                Offer(cost, [(byte)cost, 7]);
                yield return 1;
            }
        }
    }
}
