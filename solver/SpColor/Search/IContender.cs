namespace SpColor.Search;

/// <summary>One thread's own copy of a question that asks for a solution.</summary>
internal interface IContender
{
    /// <summary>The fewest violated constraints so far, or null before the first assignment.</summary>
    int? BestViolated { get; }

    /// <summary>Whether it is proved that there is no solution.</summary>
    bool IsRefuted { get; }

    /// <summary>Whether its search should stop. It is asked after every step, so it takes constant time.</summary>
    bool IsDone { get; }
}
