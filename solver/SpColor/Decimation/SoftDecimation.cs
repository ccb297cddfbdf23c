using SpColor.Basics;
using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>
/// Reinforcement. Nothing is fixed: each variable feels a field of strength π toward its own bias, and π
/// grows until the surveys describe one cluster of solutions.
/// </summary>
/// <remarks>
/// The run advances evenly in ln π + steering · polarization. So π stalls, or even falls, while the variables
/// polarize by themselves, which is where the run is decided, and it hurries where nothing happens.
/// </remarks>
internal sealed class SoftDecimation(SurveyGraph graph)
{
    /// <summary>By this field every ensemble tried is fully polarized.</summary>
    private const double FinalStrength = 0.4;

    /// <summary>The surveys need a few sweeps to answer a change of π; larger steps make the feedback ring.</summary>
    private const double LargestLogStep = 0.1;

    /// <summary>Roughly how much the polarization grows over a run, to turn a length into a speed.</summary>
    private const double TypicalPolarizationGain = 0.7;

    private readonly SelfField selfField = new(graph);
    private double steering;
    private double speed;
    private double weakest;

    /// <summary>π.</summary>
    public double Strength { get; private set; }

    /// <summary>From 0 to 1: how far the frozen variables have chosen sides. It is 1 if the surveys have vanished.</summary>
    public double Decidedness => selfField.Frozen < 0.01 ? 1 : selfField.Polarization / selfField.Frozen;

    public bool IsFinished => Strength >= FinalStrength;

    /// <summary>Starts a run of about <paramref name="sweeps"/> steps from surveys that have settled without fields.</summary>
    public void Start(double sweeps, ref Rng rng)
    {
        // A short run cannot wait for weak fields to act, and gains little from feedback. A long one loses
        // complexity to any field stronger than it needs.
        Strength = Math.Clamp(2.5 / sweeps, 0.001, 0.03);
        steering = Math.Clamp(sweeps / 50, 0, 25);
        speed = (Math.Log(FinalStrength / Strength) + (steering * TypicalPolarizationGain)) / sweeps;
        weakest = Strength / 100;

        // Random fields break the color symmetry.
        float strongestKick = (float)Math.Min(0.3, 1000 * Strength * Strength);
        for (int variable = 0; variable < graph.VariableCount; variable++)
        {
            graph.SetField(variable, (1 - (strongestKick * rng.NextFloat())) * (rng.NextBool() ? 1 : -1));
        }

        graph.Sweep();
        selfField.Renew((float)Strength);
    }

    /// <summary>One sweep, and new fields.</summary>
    public void Step()
    {
        double before = selfField.Polarization;
        graph.Sweep();
        selfField.Renew((float)Strength);
        double logStep = Math.Clamp(speed - (steering * (selfField.Polarization - before)), -LargestLogStep, Math.Max(speed, LargestLogStep));
        Strength = Math.Clamp(Strength * Math.Exp(logStep), weakest, FinalStrength);
    }
}
