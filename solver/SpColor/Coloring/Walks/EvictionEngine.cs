using SpColor.Search;

namespace SpColor.Coloring.Walks;

/// <summary>Runs <see cref="Eviction"/> from the part's start. It has no count to report until it is done.</summary>
internal sealed class EvictionEngine(Part part, Goal<int> goal, SearchThread thread) : Engine<int>(EngineName, goal)
{
    public const string EngineName = "eviction";

    public override string Activity => $"eviction, {part.ColorCount} colors, {Shortfall} vertices wait";

    /// <summary>
    /// The fewest vertices that have waited lately. It compares fairly with a walk's count of monochrome edges.
    /// </summary>
    public int Shortfall { get; private set; }

    public override IEnumerable<long> Search()
    {
        var eviction = new Eviction(part);
        double cacheMisses = Work.Slowdown(part.Vertices.Length, fitsCache: 10_000, most: 6);
        int fewestLately = int.MaxValue;
        for (long slice = 1; eviction.Waiting > 0; slice++)
        {
            long work = Advance(eviction);
            fewestLately = Math.Min(fewestLately, eviction.Waiting);
            Shortfall = Math.Min(Shortfall, fewestLately);
            if (long.IsPow2(slice))
            {
                (Shortfall, fewestLately) = (fewestLately, int.MaxValue);
            }

            yield return (long)(cacheMisses * work);
        }

        Offer(0, eviction.Colors);
    }

    private long Advance(Eviction eviction)
    {
        long work = 0;
        int steps = 0;
        for (; work < Work.Slice && eviction.Waiting > 0; steps++)
        {
            work += eviction.Step(ref thread.Rng);
        }

        thread.Monitor.CountFlips(steps);
        return work;
    }
}
