namespace SpColor.Search;

/// <summary>The sizes at which the choice of engines changes. A test or a benchmark may move them, or switch engines off.</summary>
internal sealed record Thresholds
{
    public static Thresholds Usual { get; } = new();

    /// <summary>The names of the rows in the table of engines that are left out.</summary>
    public IReadOnlyCollection<string> EnginesOff { get; init; } = [];

    /// <summary>Below this many variables, short loops mislead the surveys and local search does better.</summary>
    public int SurveysHelpFrom { get; init; } = 200;

    /// <summary>From this many on, they beat every walk on a hard random instance.</summary>
    public int SurveysWinFrom { get; init; } = 500;

    /// <summary>Priced surveys need a larger instance to beat annealing.</summary>
    public int PricedSurveysHelpFrom { get; init; } = 1000;

    /// <summary>From this many on, the engines on the side cost much memory, and push the leader out of the cache.</summary>
    public int LargeFrom { get; init; } = 20_000;

    /// <summary>The tree of <c>dp</c> seldom closes on a larger part. Up to here the threads of <c>auto</c> share it.</summary>
    public int TreeClosesUpTo { get; init; } = 1000;

    /// <summary>In a smaller part, exact search finds a small core by itself.</summary>
    public int SmallCoresFrom { get; init; } = 300;

    /// <summary>Up to this size branch and bound finds the least count by itself, and other engines are only in its way.</summary>
    public int BoundAloneUpTo { get; init; } = 60;

    /// <summary>Beyond this size branch and bound seldom finishes.</summary>
    public int BoundFinishesUpTo { get; init; } = 200;

    /// <summary>Without hard constraints, clause learning proves no least weight of more variables.</summary>
    public int WeightProvedUpTo { get; init; } = 150;

    /// <summary>The same for the vertices of a coloring.</summary>
    public int ColorWeightProvedUpTo { get; init; } = 40;

    /// <summary>A step of tabu search looks at every conflict, and a larger part has many.</summary>
    public int TabuHelpsUpTo { get; init; } = 5000;

    /// <summary>On a larger sparse part, the focused walk starts behind tabu search and often ends ahead.</summary>
    public int TabuWinsUpTo { get; init; } = 1500;

    /// <summary>On a denser part, tabu search wins at any size.</summary>
    public double TabuWinsFromDensity { get; init; } = 0.2;
}
