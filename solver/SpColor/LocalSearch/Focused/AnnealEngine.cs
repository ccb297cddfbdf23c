using SpColor.Search;

namespace SpColor.LocalSearch.Focused;

/// <summary>Anytime minimization: focused Metropolis, cooled again and again, ever more slowly.</summary>
internal sealed class AnnealEngine(SharedWalk walk, Goal<bool> goal, SearchThread thread) : Engine<bool>("anneal", goal)
{
    private const int Stages = 16;

    /// <summary>The noise of the last stage as a share of the first's; by then the walk is frozen.</summary>
    private const double Coldest = 0.1;

    private const double Growth = 1.5;

    public override IEnumerable<long> Search()
    {
        var walker = new Walker(walk, thread, this);
        yield return walker.RestartAtRandom();
        double hottest = Noise.Metropolis(walk.Instance);
        for (double stageWork = Work.Evaluation(walk.Instance); ; stageWork *= Growth)
        {
            for (int stage = 0; stage < Stages; stage++)
            {
                var rule = new FocusedMetropolis(hottest * double.Lerp(1, Coldest, stage / (Stages - 1.0)));
                foreach (long work in walker.Spend(rule, (long)stageWork))
                {
                    yield return work;
                }
            }
        }
    }
}
