namespace SpColor;

/// <summary>What is known about an instance.</summary>
public enum SolveStatus
{
    /// <summary>The search ended without an answer. The instance may well have a solution.</summary>
    Unknown,

    /// <summary>An assignment satisfies every constraint, and was checked.</summary>
    Satisfiable,

    /// <summary>It is proved that no assignment satisfies every constraint.</summary>
    Unsatisfiable,

    /// <summary>When minimizing: it is proved that no assignment violates fewer constraints.</summary>
    Optimal,
}
