using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>Chooses each attempt from how the last ended.</summary>
internal sealed class AttemptPlanner(Attempt first)
{
    /// <summary>Where Σ is near 0 it is too noisy to plan by.</summary>
    private const double LongestFirstAttempt = 1500;

    /// <summary>
    /// Beyond this, four times the sweeps save about one violated constraint, so more tries pay better.
    /// </summary>
    private const double LongAttempt = 10_000;

    // One on each side of the usual.
    private const double MildFatigue = 0.3;
    private const double HarshFatigue = 0.6;

    /// <summary>
    /// The first suits random instances. The others are tried in turn once slower attempts stop helping.
    /// </summary>
    private readonly double[] fatigues = [first.Pacing.Fatigue, MildFatigue, HarshFatigue];

    private int fatigueChanges;
    private int fewestViolated = int.MaxValue;

    public Attempt Current { get; private set; } = first;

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
        int nearMiss = Current.Sweeps > LongestFirstAttempt ? ScatterOfLongAttempts : ScatterOfShortAttempts;
        double eagerness = Current.Sweeps > LongAttempt ? EagernessOfLongAttempts : 1;
        double growth = Math.Min(1 + (eagerness * GrowthPerViolated * violated), MostGrowth);
        bool isFruitless = violated >= fewestViolated && violated > nearMiss;
        fewestViolated = Math.Min(fewestViolated, violated);

        if (calming != Current.Calming && !isFruitless)
        {
            // The attempt had trouble, so it says little about its length.
            Current = Current with { Calming = calming };
        }
        else if (isFruitless)
        {
            fatigueChanges++;
            Calming next = calming.IsFirmest ? Calming.Usual : calming;
            Current = new Attempt(
                Current.Sweeps * growth,
                Current.Pacing with
                {
                    Fatigue = fatigues[fatigueChanges % fatigues.Length],
                },
                next
            );
        }
        else
        {
            Current = Current with { Sweeps = Current.Sweeps * growth };
        }

        return isFruitless;
    }

    /// <summary>The first attempt for two colors and for clauses.</summary>
    /// <param name="complexity">Σ without fields, or 0 if the surveys vanish.</param>
    /// <param name="size">The typical number of literals in a constraint.</param>
    public static Attempt First(double complexity, double size)
    {
        const double LongestTriples = 3.3;
        if (size > LongestTriples)
        {
            return Attempt.Quickest with { Sweeps = FirstLength(complexity, size) };
        }

        double sweeps = LengthToSpare(complexity, alwaysLost: 0, lostTimesSweeps: 0.9, fewestSweeps: 50);
        return new Attempt(sweeps, Pacing.ForTriples, Calming.Usual);
    }

    /// <summary>The sweeps of a first attempt with the usual pacing.</summary>
    public static double FirstLength(double complexity, double size)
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
    private static double LengthToSpare(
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
