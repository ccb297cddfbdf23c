using SpColor.Problems;

namespace SpColor.LocalSearch.Thermal;

/// <summary>
/// Where annealing starts and ends. It begins with a guess from the weights, and then lowers either end as long as short
/// runs get better by that. Fields, as in a QUBO with penalties, often call for a tenth of the guess.
/// </summary>
internal sealed class Temperatures<TValue>
{
    // The guesses are shares of the typical cost of a change in a random assignment.
    private const double HotGuess = 0.5;
    private const double ColdGuess = 0.08;

    /// <summary>The last temperature is at most this share of a light weight, so that light constraints freeze too.</summary>
    private const double ColdForLight = 0.4;

    private const double Step = 1.4;

    /// <summary>A trial is repeated until it has annealed this many variables in all copies, so that chance has little say.</summary>
    private const int VariablesPerTrial = 30_000;

    private const int FirstTrialPasses = 30;

    /// <summary>Trials wait for a long run that takes this many times as long as one of them. Each round of trials is that much longer than the last.</summary>
    private const int Patience = 16;

    private readonly Cooling<TValue> cooling;
    private readonly Action scramble;
    private readonly int repeats;
    private long trialPasses = FirstTrialPasses;
    private double meanCost;

    /// <param name="instance">The part.</param>
    /// <param name="cooling">Makes the short runs.</param>
    /// <param name="scramble">Gives all copies random values.</param>
    public Temperatures(Instance instance, Cooling<TValue> cooling, Action scramble)
    {
        (this.cooling, this.scramble) = (cooling, scramble);
        Hot = HotGuessFor(cooling.Landscape);
        Cold = Math.Min(ColdForLight * WeightScale.Of(instance).Light, Hot * ColdGuess / HotGuess);
        repeats = 1 + (int)(VariablesPerTrial / ((long)instance.VariableCount * cooling.Landscape.Copies));
    }

    public double Hot { get; private set; }

    public double Cold { get; private set; }

    public static double HotGuessFor(ILandscape<TValue> landscape) => HotGuess * Math.Max(1, landscape.TypicalChange);

    /// <summary>Short runs like to end warmer than long ones do, so no end is ever raised.</summary>
    public IEnumerable<long> LearnBefore(long longPasses)
    {
        long passes = trialPasses;
        if (longPasses < Patience * repeats * passes)
        {
            yield break;
        }

        trialPasses *= Patience;
        foreach (long work in Try(Hot, Cold, passes))
        {
            yield return work;
        }

        double lowest = meanCost;
        (double OfHot, double OfCold)[] moves = [(1, 1 / Step), (1 / Step, 1)];
        foreach ((double ofHot, double ofCold) in moves)
        {
            while (Hot * ofHot > Step * Cold * ofCold)
            {
                foreach (long work in Try(Hot * ofHot, Cold * ofCold, passes))
                {
                    yield return work;
                }

                if (meanCost >= lowest)
                {
                    break;
                }

                (Hot, Cold, lowest) = (Hot * ofHot, Cold * ofCold, meanCost);
            }
        }
    }

    private IEnumerable<long> Try(double hot, double cold, long passes)
    {
        meanCost = 0;
        for (int repeat = 0; repeat < repeats; repeat++)
        {
            scramble();
            foreach (long work in cooling.Run(hot, cold, passes))
            {
                yield return work;
            }

            meanCost += cooling.Landscape.MeanCost() / repeats;
        }
    }
}
