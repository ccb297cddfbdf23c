using SpColor.Search;

namespace SpColor.Coloring.Walks;

/// <summary>
/// Focused Metropolis, cooled again and again, ever more slowly. The best noise differs much between graphs, and each
/// round passes through it.
/// </summary>
internal sealed class ColorAnnealEngine(Part part, Goal<int> goal, SearchThread thread) : Engine<int>("fms", goal)
{
    private const int Stages = 16;
    private const double Growth = 1.5;

    // A round starts above the best noise of any graph that was tried, and ends where the walk is frozen.
    private const double HottestNoise = 0.4;
    private const double NoiseTimesColors = 1.2;
    private const double Cooling = 5;

    public override IEnumerable<long> Search()
    {
        var walk = new ColorWalk(part, this, thread);
        yield return walk.Restart(part.Start);

        // With more colors, more of the proposals go uphill.
        double hottest = Math.Min(HottestNoise, NoiseTimesColors / part.ColorCount);
        double coldest = hottest / Cooling;

        // The start is nearly proper, so a cold walk comes first.
        double stageWork = Work.Evaluation(part.Graph.Edges);
        for (int stage = Stages * 3 / 4; ; stage++)
        {
            if (stage == Stages)
            {
                stage = 0;
                stageWork *= Growth;
            }

            foreach (long work in walk.Spend(double.Lerp(hottest, coldest, stage / (Stages - 1.0)), (long)stageWork))
            {
                yield return work;
            }
        }
    }
}
