using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>Watches the censuses of one attempt for signs of <see cref="Trouble"/>.</summary>
internal sealed class Watchdog(double plannedSweeps)
{
    /// <summary>Healthy attempts stay below 0.1, at any size of constraint.</summary>
    private const double OscillatingSwing = 0.15;

    /// <summary>The swing is averaged over about this many sweeps, since one large step is no oscillation.</summary>
    private const double SwingMemory = 12;

    /// <summary>The decidedness of a small instance wavers, but a fall this deep does not heal.</summary>
    private const double MeltingFall = 0.3;

    private const double NoticeableRise = 0.01;

    /// <summary>A healthy attempt rises noticeably within this share of its planned sweeps.</summary>
    private const double Patience = 0.5;

    /// <summary>No attempt lasts more than about this many times its planned sweeps.</summary>
    private const double LongestOverrun = 2;

    private double meanSwing;
    private double highest;
    private int sweeps;
    private int sweepOfLastRise;

    /// <summary>
    /// Takes the census after each sweep. An oscillation is reported again only if it builds up again.
    /// </summary>
    public Trouble Observe(Census census)
    {
        sweeps++;
        meanSwing += (census.Swing - meanSwing) / SwingMemory;
        if (meanSwing > OscillatingSwing)
        {
            // What an oscillation looked like deciding says nothing about the calmer surveys that follow.
            (meanSwing, highest, sweepOfLastRise) = (0, 0, sweeps);
            return Trouble.Oscillating;
        }

        if (census.Decidedness >= highest + NoticeableRise)
        {
            (highest, sweepOfLastRise) = (census.Decidedness, sweeps);
        }

        if (census.HasFrozenVariables && census.Decidedness < highest - MeltingFall)
        {
            return Trouble.Melted;
        }

        bool hasStalled = sweeps - sweepOfLastRise > Patience * plannedSweeps;
        return hasStalled || sweeps > LongestOverrun * plannedSweeps ? Trouble.Stuck : Trouble.None;
    }
}
