using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>The settings of one run of reinforcement, from fresh surveys to an assignment.</summary>
/// <param name="Sweeps">About how long it lasts.</param>
/// <param name="Fatigue">The polarization that a variable needs to keep a field that it has always had.</param>
/// <param name="Calming">How it starts. Trouble on the way makes that firmer.</param>
internal readonly record struct Attempt(double Sweeps, double Fatigue, Calming Calming)
{
    /// <summary>
    /// Quicker attempts end too far from a solution for a probe to finish, however easy the instance is.
    /// </summary>
    public const double FewestSweeps = 100;

    public const double UsualFatigue = 0.45;

    public static Attempt Quickest => new(FewestSweeps, UsualFatigue, Calming.Usual);
}
