using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>
/// The strength and the fatigue of the fields through one attempt, steered by the variables' response.
/// </summary>
/// <remarks>
/// A field of strength π has the size h = −ln(1 − π). The attempt advances evenly in ln h + steering · polarization.
/// So the field waits, or even falls, while the variables polarize by themselves, and hurries where nothing happens.
/// The constants were measured with constraints of 3 to 10 literals, on attempts of 100 to 2,500 sweeps.
/// </remarks>
internal sealed class FieldSchedule
{
    /// <summary>The share of an attempt's sweeps for the decisive range.</summary>
    private const double DecisiveShare = 0.7;

    /// <summary>From here on, stronger fields change nothing that a probe could use.</summary>
    private const double Decided = 0.999;

    /// <summary>π = 0.95. Variables that are undecided under such a field never will be decided.</summary>
    private const double LargestSize = 3;

    /// <summary>
    /// The surveys need a few sweeps to answer a change of ln h; larger steps make the feedback ring.
    /// </summary>
    private const double LargestLogStep = 0.1;

    private readonly Pacing pacing;
    private readonly double steering;
    private readonly double decisiveSpeed;
    private readonly double otherSpeed;
    private readonly double smallestSize;
    private double size;
    private double mostDecided;
    private Census? last;
    private bool isHurried;

    /// <param name="attempt">Its length and its pacing.</param>
    /// <param name="degree">The typical number of constraints on a variable.</param>
    public FieldSchedule(Attempt attempt, double degree)
    {
        pacing = attempt.Pacing;
        double sweeps = attempt.Sweeps * pacing.Slowness;

        // A field competes with the sum of a variable's surveys, whose scatter grows as the root of the degree.
        // The sizes below are for triples near their threshold.
        const double DegreeOfTriples = 6;
        const double LargestScale = 40;
        double scale = Math.Clamp(Math.Sqrt(degree / DegreeOfTriples), 1, LargestScale);

        // A short attempt cannot wait for weak fields to act. A long one loses complexity to any field stronger than it
        // needs.
        const double SizeTimesSweeps = 4;
        const double WeakestFirstSize = 0.0015;
        const double StrongestFirstSize = 0.05;
        double firstSize = Math.Clamp(SizeTimesSweeps / sweeps, WeakestFirstSize, StrongestFirstSize);
        size = firstSize * scale;

        // Steering may weaken the field this many times. From further down it would take too long to return.
        const double DeepestFall = 100;
        smallestSize = size / DeepestFall;

        // Variables of high degree polarize more abruptly, and firm steering then rings.
        const double FirmestSteering = 40;
        const double SofteningPower = 0.4;
        steering = Math.Min(Math.Sqrt(sweeps), FirmestSteering / Math.Pow(scale, SofteningPower));

        // How far a typical attempt goes in the decisive range and outside it, from which the speeds follow.
        const double DecisivePolarization = 0.4;
        const double DecisiveLogRise = 1;
        const double OtherPolarization = 0.35;
        const double LastSize = 0.4;
        double decisiveDistance = (DecisivePolarization * steering) + DecisiveLogRise;
        double otherDistance = (OtherPolarization * steering) + Math.Log(LastSize / firstSize) - DecisiveLogRise;
        decisiveSpeed = decisiveDistance / (DecisiveShare * sweeps);
        otherSpeed = otherDistance / ((1 - DecisiveShare) * sweeps);

        const double KickPerSquaredSize = 1000;
        const double HardestKick = 0.3;
        Kick = Math.Min(HardestKick, KickPerSquaredSize * firstSize * size);

        // A habit lasts from 4 sweeps, which the surveys need to answer a turn, to at most 40, beyond which a field hardly turns.
        const double RateTimesRootOfSweeps = 2.5;
        const double QuickestRate = 0.25;
        double rate = Math.Clamp(
            RateTimesRootOfSweeps / Math.Sqrt(Math.Min(sweeps, pacing.LongMemoryFrom)),
            pacing.SlowestRate,
            QuickestRate
        );

        // Fields that keep turning at one pace stir the surveys too much for a longer attempt to gain anything. The
        // power is fitted to triples, on attempts of 2,000 to 32,000 sweeps.
        const double Slowing = 0.8;
        FatigueRate = rate * Math.Pow(Math.Min(1, pacing.LongMemoryFrom / sweeps), Slowing);
    }

    /// <summary>
    /// The strongest of the random fields that break the color symmetry: firm for a short attempt, faint for a long
    /// one.
    /// </summary>
    public double Kick { get; }

    /// <summary>
    /// The share by which fatigue builds and fades in a sweep. A short attempt needs its fields to turn sooner.
    /// </summary>
    public double FatigueRate { get; }

    /// <summary>π.</summary>
    public double Strength => 1 - Math.Exp(-size);

    /// <summary>The polarization that a variable needs to keep a field that it has always had.</summary>
    public double Fatigue =>
        last is null || isHurried ? 0 : pacing.Fatigue * Math.Min(1, (1 - Decidedness) / pacing.Fading);

    public double Decidedness => last?.Decidedness ?? 0;

    public bool IsFinished => Decidedness >= Decided || size >= LargestSize;

    /// <summary>
    /// From now on the field rises as fast as it may, so that the attempt soon ends with an assignment.
    /// </summary>
    public void Hurry() => isHurried = true;

    /// <summary>Sets the next fields from the census after a sweep.</summary>
    public void Advance(Census census)
    {
        double polarized = census.Polarization - (last ?? census).Polarization;
        last = census;
        mostDecided = Math.Max(mostDecided, census.Decidedness);
        bool isDecisive = mostDecided >= pacing.DecisiveFrom && mostDecided < pacing.DecisiveUntil;
        double speed = isDecisive ? decisiveSpeed : otherSpeed;
        double steered = Math.Clamp(speed - (steering * polarized), -LargestLogStep, Math.Max(speed, LargestLogStep));
        double logStep = isHurried ? LargestLogStep : steered;
        size = Math.Clamp(size * Math.Exp(logStep), smallestSize, LargestSize);
    }
}
