using SpColor.LocalSearch;
using SpColor.Search;

namespace SpColor.Learning;

/// <summary>
/// Runs <see cref="Cdcl"/> in turns, and gives it new phases: its own best, a walk's, or those that surveys suggest.
/// </summary>
internal sealed class CdclEngine(
    SharedWalk walk,
    Mailbox<bool> suggestions,
    LemmaLog? log,
    Goal<bool> goal,
    SearchThread thread
) : Engine<bool>("cdcl", goal)
{
    private const int WorkPerTick = 6;

    /// <summary>A walk for new phases gets this share of the work since the last one.</summary>
    private const double WalkShare = 0.05;

    private Cdcl? search;
    private long ticksAtLastWalk;

    public CdclSettings Settings { get; init; } = new();

    public override string Activity => $"cdcl, {search?.Conflicts ?? 0} conflicts";

    public override IEnumerable<long> Search()
    {
        suggestions.HasListener = true;
        search = new Cdcl(walk.Instance, Settings, log, thread.Cancellation);
        var walker = new Walker(walk, thread, this);
        while (true)
        {
            long ticksBefore = search.Ticks;
            long conflictsBefore = search.Conflicts;
            search.Run(Work.Slice / WorkPerTick);
            thread.Monitor.CountConflicts(search.Conflicts - conflictsBefore);
            if (search.Status != SolveStatus.Unknown)
            {
                break;
            }

            yield return (search.Ticks - ticksBefore) * WorkPerTick;
            if (search.AwaitsRephasing)
            {
                foreach (long work in Rephase(search, walker))
                {
                    yield return work;
                }

                search.EndRephasing();
            }
        }

        if (search.Status == SolveStatus.Satisfiable)
        {
            search.ReadValues(walker.Start);
            Offer(0, walker.Start);
        }
        else
        {
            Prove(1);
        }
    }

    /// <summary>
    /// The cycle is best, walk, all false, best, walk, all true. A suggestion takes the place of the last of each
    /// three.
    /// </summary>
    private IEnumerable<long> Rephase(Cdcl cdcl, Walker walker)
    {
        switch (cdcl.Rephasings % 3)
        {
            case 0:
                cdcl.Phases.ReturnToBest();
                return [];
            case 1:
                return RephaseByWalk(cdcl, walker);
            case 2 when suggestions.TryTake(walker.Start):
                cdcl.Phases.Set(walker.Start);
                return [];
            default:
                cdcl.Phases.SetAll(cdcl.Rephasings % 2 == 1);
                return [];
        }
    }

    private IEnumerable<long> RephaseByWalk(Cdcl cdcl, Walker walker)
    {
        long budget = (long)(WalkShare * WorkPerTick * (cdcl.Ticks - ticksAtLastWalk));
        ticksAtLastWalk = cdcl.Ticks;
        cdcl.ReadValues(walker.Start);
        var rule = new BreakWeighted(Noise.BreakBase(walk.Instance));
        long work = walker.Restart();
        while (budget > 0)
        {
            yield return work;
            work = walker.Advance(rule, budget);
            budget -= Math.Max(1, work);
        }

        // No other engine has walked since the last step.
        cdcl.Phases.Set(walk.State.BestValues);
        yield return work;
    }
}
