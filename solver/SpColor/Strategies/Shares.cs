using SpColor.Lookahead;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>The usual shares of a thread's effort, relative to each other.</summary>
internal static class Shares
{
    public const double Full = 1;

    /// <summary>For an engine that seldom wins on this kind of instance.</summary>
    public const double Minor = 0.1;

    /// <summary>Keeps an unpromising engine alive at little cost to the others.</summary>
    public const double Token = 0.03;

    /// <summary>Below this many variables, short loops mislead the surveys and local search does better.</summary>
    public const int SurveysHelpFrom = 1000;

    /// <summary>Beyond this size, clause learning with a token share would only multiply the memory.</summary>
    public const int MostLiteralsOnTheSide = 1_000_000;

    /// <summary>The smaller the instance, the better the chances of a walk that is behind the surveys.</summary>
    public static double OfTrailingWalk(int variables) => Math.Clamp((double)SurveysHelpFrom / variables, Token, Full);

    /// <summary>A tree is worth finishing if that takes half a minute, or a hundred times the work so far.</summary>
    public static bool CanFinish(DpEngine lookahead, Scheduler scheduler)
    {
        const double HalfAMinute = 3e10;
        const double Horizon = 100;
        return lookahead.EstimatedWork < Math.Max(HalfAMinute, Horizon * scheduler.Spent);
    }
}
