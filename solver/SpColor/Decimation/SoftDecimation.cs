using SpColor.Basics;
using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>
/// Reinforcement. Nothing is fixed: each variable feels a field of strength π toward its own bias, and π
/// grows until the surveys describe one cluster of solutions.
/// </summary>
/// <remarks>
/// The run advances in ln π + steering · polarization. So π stalls, or even falls, while the variables polarize
/// by themselves, and hurries where nothing happens. Most sweeps go to the late stretch that decides the run.
/// </remarks>
internal sealed class SoftDecimation(SurveyGraph graph)
{
    /// <summary>By this field every ensemble tried is fully polarized.</summary>
    private const double FinalStrength = 0.4;

    /// <summary>The surveys need a few sweeps to answer a change of π; larger steps make the feedback ring.</summary>
    private const double LargestLogStep = 0.1;

    /// <summary>Going slowly pays between these two values of <see cref="Decidedness"/>, and hardly anywhere else.</summary>
    private const double DecisiveFrom = 0.7;

    private const double DecisiveUntil = 0.98;

    /// <summary>The share of a run's sweeps for the decisive stretch.</summary>
    private const double DecisiveShare = 0.7;

    /// <summary>More shakes the fields out of good patterns too.</summary>
    private const double FullFatigue = 0.45;

    /// <summary>Fatigue fades out over this last part of the decidedness, so that the run can come to rest.</summary>
    private const double Fading = 0.05;

    /// <summary>Below the clustering threshold, the fields must first freeze this share of the variables.</summary>
    private const double FewestFrozen = 0.2;

    private readonly SelfField selfField = new(graph);
    private double steering;
    private double decisiveSpeed;
    private double otherSpeed;
    private double weakest;
    private double mostDecided;

    /// <summary>π.</summary>
    public double Strength { get; private set; }

    /// <summary>From 0 to 1: how far the frozen variables have chosen sides. It is 0 while hardly any are frozen.</summary>
    public double Decidedness => selfField.Frozen < FewestFrozen ? 0 : selfField.Polarization / selfField.Frozen;

    public bool IsFinished => Strength >= FinalStrength;

    /// <summary>Starts a run of about <paramref name="sweeps"/> steps from surveys that have settled without fields.</summary>
    public void Start(double sweeps, ref Rng rng)
    {
        // A short run cannot wait for weak fields to act, and gains little from feedback. A long one loses
        // complexity to any field stronger than it needs.
        const double StrengthTimesSweeps = 4, WeakestStart = 0.0015, StrongestStart = 0.05;
        const double SweepsPerSteering = 50, FirmestSteering = 40;
        Strength = Math.Clamp(StrengthTimesSweeps / sweeps, WeakestStart, StrongestStart);
        steering = Math.Min(sweeps / SweepsPerSteering, FirmestSteering);
        weakest = Strength / 100;
        mostDecided = 0;

        // Typically the decisive stretch adds 0.2 to the polarization and 1 to ln π, and the rest 0.55 and the remainder.
        decisiveSpeed = ((0.2 * steering) + 1) / (DecisiveShare * sweeps);
        otherSpeed = ((0.55 * steering) + Math.Log(FinalStrength / Strength) - 1) / ((1 - DecisiveShare) * sweeps);

        // Random fields break the color symmetry: firmly for a short run, and barely for a long one.
        const double KickPerSquaredStrength = 1000, HardestKick = 0.3;
        float strongestKick = (float)Math.Min(HardestKick, KickPerSquaredStrength * Strength * Strength);
        for (int variable = 0; variable < graph.VariableCount; variable++)
        {
            graph.SetField(variable, (1 - (strongestKick * rng.NextFloat())) * (rng.NextBool() ? 1 : -1));
        }

        graph.Sweep();
        selfField.Rest();
        selfField.Renew((float)Strength, 0);
    }

    /// <summary>One sweep, and new fields.</summary>
    public void Step()
    {
        double before = selfField.Polarization;
        graph.Sweep();
        selfField.Renew((float)Strength, (float)(FullFatigue * Math.Min(1, (1 - Decidedness) / Fading)));
        mostDecided = Math.Max(mostDecided, Decidedness);
        double speed = mostDecided >= DecisiveFrom && mostDecided < DecisiveUntil ? decisiveSpeed : otherSpeed;
        double logStep = Math.Clamp(speed - (steering * (selfField.Polarization - before)), -LargestLogStep, Math.Max(speed, LargestLogStep));
        Strength = Math.Clamp(Strength * Math.Exp(logStep), weakest, FinalStrength);
    }
}
