using SpColor.Learning.Clauses;

namespace SpColor.Learning;

/// <summary>
/// The work of a tick. It is several times higher where each conflict visits more than the cache holds, unless the
/// numbering keeps propagation among neighbors in memory, as that of most encodings does.
/// </summary>
internal sealed unsafe class TickPrice(Formula formula)
{
    private const double InCache = 15;
    private const double OfAMiss = 120;

    /// <summary>With this many ticks to a conflict, half of the far visits miss the cache.</summary>
    private const double TicksInCache = 12_000;

    /// <summary>The lists of variables that are closer than this share pages, and often lines.</summary>
    private const int Near = 4096;

    private const int Samples = 16;

    /// <summary>The far share is averaged over about this many samples.</summary>
    private const int Memory = 500;

    /// <summary>From this many words on, the last cache holds little of the formula.</summary>
    private const double WordsBeyondCache = 8_000_000;

    private const int WordsPerVariable = 16;

    private readonly Trail trail = formula.Trail;
    private double farShare;
    private int samples;

    /// <summary>Takes a sample of the trail.</summary>
    public double After(long ticks, long conflicts)
    {
        int stride = 1 + (trail.Size / Samples);
        for (int place = trail.StartOf(1) + 1; place < trail.Size; place += stride)
        {
            int distance = Math.Abs((trail.Literals[place] >> 1) - (trail.Literals[place - 1] >> 1));
            samples = Math.Min(samples + 1, Memory);
            farShare += ((distance > Near ? 1 : 0) - farShare) / samples;
        }

        double ticksPerConflict = ticks / (conflicts + 1.0);
        double coldShare = ticksPerConflict / (ticksPerConflict + TicksInCache);
        double words = formula.Arena.End + ((double)WordsPerVariable * formula.Variables);
        return InCache + (OfAMiss * farShare * coldShare * Math.Min(1, words / WordsBeyondCache));
    }
}
