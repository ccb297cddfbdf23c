namespace SpColor.Surveys;

/// <summary>How surveys without fields reach their fixed point.</summary>
internal static class Settling
{
    /// <summary>From a random start, Σ is within 10⁻⁴ of its fixed point after this many sweeps.</summary>
    public const int Sweeps = 24;

    /// <summary>The sweep at which to note the frozen share, for <see cref="HasClusters"/>.</summary>
    public const int Earlier = Sweeps * 3 / 4;

    /// <summary>Away from the clustering threshold, this many are enough.</summary>
    public const int FewestSweeps = 9;

    /// <summary>Surveys that are still collapsing lose far more than this share of their frozen variables in a sweep.</summary>
    private const double SteadyChange = 0.002;

    /// <summary>Whether the frozen share has stopped moving in the sweep before <see cref="FewestSweeps"/>.</summary>
    public static bool IsSteady(double frozenBefore, double frozenNow) =>
        HasClusters(frozenBefore, frozenNow) && Math.Abs(frozenNow - frozenBefore) < SteadyChange * frozenNow;

    /// <summary>Surveys on their way to zero have a Σ that means nothing, and may be negative.</summary>
    public static bool HasClusters(double frozenEarlier, double frozenNow)
    {
        const double Vanished = 1e-3;
        const double Collapsing = 0.9;
        return frozenNow > Math.Max(Vanished, Collapsing * frozenEarlier);
    }
}
