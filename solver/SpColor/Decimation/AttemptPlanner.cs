using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>Chooses each attempt from how the last ended.</summary>
/// <remarks>
/// Each attempt starts afresh. Melting a near miss and freezing it again does no better for the same sweeps, and neither
/// does branching from a checkpoint.
/// </remarks>
/// <param name="first">The first attempt, with the pacing for quick ones.</param>
/// <param name="slowPacing">For slow attempts, if theirs differs.</param>
internal sealed class AttemptPlanner(Attempt first, Pacing? slowPacing = null)
{
    /// <summary>Up to this typical size, constraints behave as triples do.</summary>
    private const double LongestTriples = 3.3;

    /// <summary>At half of these sweeps, the two pacings do equally well.</summary>
    private const double SlowAttempt = 800;

    /// <summary>Where Σ is near 0 it is too noisy to plan by.</summary>
    private const double LongestFirstAttempt = 1500;

    /// <summary>
    /// Beyond this, four times the sweeps save about one violated constraint, so more tries pay better.
    /// </summary>
    private const double LongAttempt = 10_000;

    /// <summary>
    /// Factors on the fatigue. The first suits random instances. The others are tried in turn once slower attempts stop helping.
    /// </summary>
    private static readonly double[] FatigueFactors = [1, 0.7, 1.4];

    private double sweeps = first.Sweeps;
    private Calming startingCalm = first.Calming;
    private int fatigueChanges;
    private int fewestViolated = int.MaxValue;

    public Attempt Current
    {
        get
        {
            Pacing pacing = sweeps >= SlowAttempt ? slowPacing ?? first.Pacing : first.Pacing;
            double fatigue = pacing.Fatigue * FatigueFactors[fatigueChanges % FatigueFactors.Length];
            return new Attempt(sweeps, pacing with { Fatigue = fatigue }, startingCalm);
        }
    }

    /// <summary>
    /// Plans the next attempt. Returns whether it changes the fatigue, because slowing down did not help.
    /// </summary>
    /// <param name="violated">What the last attempt left.</param>
    /// <param name="calming">What the last attempt ended with.</param>
    public bool Advance(int violated, Calming calming)
    {
        // A near miss is mostly bad luck, and deserves another try at much the same pace. A wide one needs a far slower
        // run.
        const double GrowthPerViolated = 0.4;
        const double MostGrowth = 4;

        // Close to the threshold, the counts of long attempts scatter by more than slowing down gains.
        const int ScatterOfShortAttempts = 2;
        const int ScatterOfLongAttempts = 6;
        const double EagernessOfLongAttempts = 0.4;
        int nearMiss = sweeps > LongestFirstAttempt ? ScatterOfLongAttempts : ScatterOfShortAttempts;
        double eagerness = sweeps > LongAttempt ? EagernessOfLongAttempts : 1;
        double growth = Math.Min(1 + (eagerness * GrowthPerViolated * violated), MostGrowth);
        bool isFruitless = violated >= fewestViolated && violated > nearMiss;
        fewestViolated = Math.Min(fewestViolated, violated);

        // An attempt that had trouble says little about its length.
        bool hadTrouble = calming != startingCalm;
        sweeps *= hadTrouble && !isFruitless ? 1 : growth;
        startingCalm = isFruitless && calming.IsFirmest ? Calming.Usual : calming;
        fatigueChanges += isFruitless ? 1 : 0;
        return isFruitless;
    }

    /// <summary>The planner for two colors and for clauses.</summary>
    /// <param name="complexity">Σ without fields, or 0 if the surveys vanish.</param>
    /// <param name="size">The typical number of literals in a constraint.</param>
    public static AttemptPlanner For(double complexity, double size)
    {
        if (size > LongestTriples)
        {
            Attempt usual = Attempt.Quickest with { Sweeps = FirstLength(complexity, size) };
            return new AttemptPlanner(usual, Pacing.ForSlowAndLong(size));
        }

        double length = LengthToSpare(complexity, alwaysLost: 0, lostTimesSweeps: 0.9, fewestSweeps: 50);
        return new AttemptPlanner(new Attempt(length, Pacing.ForTriples, Calming.Usual), Pacing.ForSlowTriples);
    }

    /// <summary>The sweeps of a first attempt with the usual pacing.</summary>
    private static double FirstLength(double complexity, double size)
    {
        // With long constraints even the slowest attempt loses much. Both laws are fitted to sizes 3 to 10.
        const double LostPerSquaredExtraLiteral = 0.0025;
        const double LostTimesSweepsOfTriples = 1.3;
        const double PowerOfSize = 1.5;
        double alwaysLost = LostPerSquaredExtraLiteral * Math.Pow(Math.Max(0, size - 3), 2);
        double lostTimesSweeps = LostTimesSweepsOfTriples * Math.Pow(size / 3, PowerOfSize);
        return LengthToSpare(complexity, alwaysLost, lostTimesSweeps, Attempt.FewestSweeps);
    }

    /// <summary>An attempt uses up complexity, and a quicker one more. This length should just have enough.</summary>
    public static double LengthToSpare(
        double complexity,
        double alwaysLost,
        double lostTimesSweeps,
        double fewestSweeps
    )
    {
        if (complexity == 0)
        {
            return fewestSweeps;
        }

        double spare = complexity > 0 ? Math.Max(0, complexity - alwaysLost) : -complexity;
        return Math.Clamp(lostTimesSweeps / spare, fewestSweeps, LongestFirstAttempt);
    }
}
