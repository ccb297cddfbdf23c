namespace SpColor;

/// <summary>How a <see cref="Solver"/> searches.</summary>
public enum Algorithm
{
    /// <summary>
    /// Shares the effort between local search, reinforcement, Davis-Putnam and clause learning. Needs no tuning.
    /// </summary>
    Auto,

    /// <summary>Survey-inspired decimation with restarts, finished by a greedy pass and WalkSAT.</summary>
    Sid,

    /// <summary>Soft decimation with probes, in ever slower attempts. It reaches closest to the threshold.</summary>
    Reinforce,

    /// <summary>WalkSAT.</summary>
    WalkSat,

    /// <summary>Focused Metropolis search.</summary>
    Fms,

    /// <summary>One greedy pass, which then gives up.</summary>
    Greedy,

    /// <summary>Complete Davis-Putnam search with look-ahead.</summary>
    Dp,

    /// <summary>Complete search by clause learning, for structured instances.</summary>
    Cdcl,
}
