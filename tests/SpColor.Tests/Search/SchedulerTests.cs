using SpColor.Search;
using SpColor.Tests.Support;

namespace SpColor.Tests.Search;

internal sealed class SchedulerTests
{
    [Test]
    public void TheCoreServesColorsOnSeveralThreads()
    {
        using var limit = new CancellationTokenSource();
        var options = new SolverOptions { Threads = 3 };
        var problem = new Countdowns();
        var search = new ThreadedSearch<byte>(problem, options, new RunMonitor(options, 4, limit), limit.Token);

        search.Run();

        Assert.That(problem.BoundsOf(search.Best), Is.EqualTo(new Bounds(0, Finder: "countdown")));
        Assert.That(problem.Extend(search.Best), Is.EqualTo(new byte[] { 0, 7, 0, 7 }));
    }

    [Test]
    public void WorkIsDealtInProportionToTheShares()
    {
        var goal = new Goal<byte>(variableCount: 2);
        var fast = new Countdown(goal, 200);
        var slow = new Countdown(goal, 200);
        var scheduler = new Scheduler(turnWork: 1, Threads.Alone());
        scheduler.Add(fast);
        scheduler.Add(slow, () => 0.25);
        Assert.That(scheduler.Turns(() => goal.IsClosed).Sum(), Is.EqualTo(251));
        Assert.That((fast.BestCost, slow.BestCost), Is.EqualTo(((long?)0, (long?)151)));
    }

    [Test]
    public void AnEngineWaitsUntilItsShareCoversItsSetUp()
    {
        var goal = new Goal<byte>(variableCount: 2);
        var costly = new Countdown(goal, 200);
        var idle = new Countdown(goal, 200);
        var scheduler = new Scheduler(turnWork: 1, Threads.Alone());
        scheduler.Add(new Countdown(goal, 200));
        scheduler.Add(costly, setUpWork: 100);
        scheduler.Add(idle, () => 0);

        Assert.That(scheduler.Turns(() => costly.Spent > 0).Sum(), Is.EqualTo(102));
        Assert.That(idle.Spent, Is.Zero);
    }

    [Test]
    public void AnEngineThatRunsOutOfMemoryLeavesTheThreadToTheOthers([Values] bool whileSorting)
    {
        var goal = new Goal<byte>(variableCount: 2);
        SearchThread thread = Threads.Alone();
        var scheduler = new Scheduler(turnWork: 1, thread);
        scheduler.Add(new Glutton(whileSorting));
        scheduler.Add(new Countdown(goal, 20), () => 0);

        Assert.That(scheduler.Turns(() => goal.IsClosed).Sum(), Is.EqualTo(22));
        Assert.That(thread.Monitor.HasRunOutOfMemory && goal.IsClosed);
    }

    private sealed class Glutton(bool whileSorting) : Engine("glutton")
    {
        public override IEnumerable<long> Search()
        {
            yield return 1;
            if (whileSorting)
            {
                Array.Sort([2, 1], (int _, int _) => throw new InsufficientMemoryException());
            }

            throw new InsufficientMemoryException();
        }
    }

    private sealed class Countdowns : Problem<byte>
    {
        public override IReadOnlyList<Instance> Parts { get; } =
        [new InstanceBuilder(2).Build(), new InstanceBuilder(2).Build()];

        public override bool SeeksOptimum => true;

        protected override Bounds Reduced => new(Cost: 0);

        public override IEnumerable<long> Search(int part, Goal<byte> goal, SearchThread thread)
        {
            var scheduler = new Scheduler(turnWork: 1, thread);
            scheduler.Add(new Countdown(goal, 50));
            return scheduler.Turns(() => goal.IsReached);
        }

        public override byte[] Extend(Goal<byte>[] goals) => [.. goals.SelectMany(goal => goal.Best.Copy()!)];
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
