using SpColor.Basics;
using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>
/// One attempt of reinforcement. Nothing is fixed: each variable feels a field toward its own bias, and the
/// fields grow until the surveys describe one cluster of solutions.
/// </summary>
internal sealed class SoftDecimation
{
    private readonly SurveyGraph graph;
    private readonly SelfField selfField;
    private readonly Watchdog watchdog;
    private bool hasGivenUp;

    /// <summary>Starts from surveys that have settled without fields.</summary>
    public SoftDecimation(SurveyGraph graph, SelfField selfField, Attempt attempt, double degree, ref Rng rng)
    {
        this.graph = graph;
        this.selfField = selfField;
        watchdog = new Watchdog(attempt.Sweeps);
        Schedule = new FieldSchedule(attempt, degree);
        graph.Kick((float)Schedule.Kick, ref rng);
        selfField.Rest();
    }

    public FieldSchedule Schedule { get; }

    /// <summary>Renews the fields after a sweep. Returns any trouble that has just appeared.</summary>
    public Trouble Reinforce()
    {
        Census census = selfField.Renew((float)Schedule.Strength, (float)Schedule.Fatigue, (float)Schedule.FatigueRate);
        Schedule.Advance(census);
        Trouble trouble = hasGivenUp ? Trouble.None : watchdog.Observe(census);
        bool canBeCalmed = trouble == Trouble.Oscillating && !graph.Calming.IsFirmest;
        if (trouble != Trouble.None && !canBeCalmed)
        {
            hasGivenUp = true;
            Schedule.Hurry();
        }

        return trouble;
    }
}
