namespace SpColor.LocalSearch.Focused;

/// <summary>
/// A walk that mends the last violated constraints of an assignment, and offers its best to an engine.
/// </summary>
internal interface IRepairer
{
    /// <summary>Write an assignment here, then call <see cref="Restart"/>.</summary>
    bool[] Start { get; }

    /// <summary>The fewest violated constraints since the last restart.</summary>
    int BestViolated { get; }

    /// <summary>Returns the work.</summary>
    long Restart();

    /// <summary>Walks for <paramref name="budget"/> work, and yields that of each slice.</summary>
    IEnumerable<long> Spend(FocusedMetropolis rule, long budget);
}
