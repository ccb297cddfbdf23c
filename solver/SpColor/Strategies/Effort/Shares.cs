namespace SpColor.Strategies.Effort;

/// <summary>The usual shares of a thread's effort, relative to each other.</summary>
internal static class Shares
{
    public const double Full = 1;

    /// <summary>For an engine that is behind, but often wins on this kind of instance.</summary>
    public const double Fair = 0.25;

    /// <summary>For an engine that seldom wins on this kind of instance.</summary>
    public const double Minor = 0.1;

    /// <summary>Keeps an unpromising engine alive at little cost to the others.</summary>
    public const double Token = 0.03;

    /// <summary>Below this many variables, short loops mislead the surveys and local search does better.</summary>
    public const int SurveysHelpFrom = 200;

    /// <summary>From this many on, they beat every walk on a hard random instance.</summary>
    public const int SurveysWinFrom = 500;

    /// <summary>From this many on, the engines on the side cost much memory, and push the leader out of the cache.</summary>
    public const int LargeFrom = 20_000;

    /// <summary>Priced surveys need a larger instance to beat annealing.</summary>
    public const int PricedSurveysHelpFrom = 1000;

    /// <summary>The smaller a random instance, the better the chances of a walk that is behind the surveys.</summary>
    public static double OfTrailingWalk(int variables) => Math.Clamp((double)SurveysWinFrom / variables, Token, Full);
}
