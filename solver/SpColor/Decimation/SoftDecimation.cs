using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>
/// The course of one attempt of reinforcement. Nothing is fixed: each variable feels a field toward its own bias, and
/// the fields grow until the surveys describe one cluster of solutions.
/// </summary>
internal sealed class SoftDecimation(Attempt attempt, double degree)
{
    private readonly Watchdog watchdog = new(attempt.Sweeps);
    private bool hasGivenUp;

    public FieldSchedule Schedule { get; } = new(attempt, degree);

    /// <summary>Sets the next fields after a sweep. Returns any trouble that has just appeared.</summary>
    public Trouble Observe(Census census, Calming calming)
    {
        Schedule.Advance(census);
        Trouble trouble = hasGivenUp ? Trouble.None : watchdog.Observe(census);
        bool canBeCalmed = trouble == Trouble.Oscillating && !calming.IsFirmest;
        if (trouble != Trouble.None && !canBeCalmed)
        {
            hasGivenUp = true;
            Schedule.Hurry();
        }

        return trouble;
    }
}
