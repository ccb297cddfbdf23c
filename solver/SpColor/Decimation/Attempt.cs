using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>The settings of one run of reinforcement, from fresh surveys to an assignment.</summary>
/// <param name="Sweeps">About how long it lasts.</param>
/// <param name="Pacing">How it spends them.</param>
/// <param name="Calming">How it starts. Trouble on the way makes that firmer.</param>
internal readonly record struct Attempt(double Sweeps, Pacing Pacing, Calming Calming)
{
    /// <summary>
    /// Except on triples, quicker attempts end too far from a solution for a probe to finish, however easy the instance
    /// is.
    /// </summary>
    public const double FewestSweeps = 100;

    public static Attempt Quickest => new(FewestSweeps, Pacing.Usual, Calming.Usual);
}
