using System.Diagnostics;
using SpColor.Basics;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.LocalSearch.Thermal;

/// <summary>
/// Simulated annealing over all variables in turn, each run twice as slow as the last. Where many constraints stay
/// violated, it ends lower than a focused walk, which heats up around them.
/// </summary>
internal sealed class ThermalEngine<TGains>(
    Instance instance,
    Lazy<Occurrences> occurrences,
    Func<TGains> create,
    Goal<bool> goal,
    SearchThread thread
) : Engine<bool>("thermal", goal)
    where TGains : struct, IGains
{
    private const int QuenchPasses = 20;
    private const int FirstPasses = 30;
    private const double Frozen = 0.01;
    private const double FrozenFrom = 0.95;
    private const double FreeFlipChance = 0.9;

    /// <summary>In one run. More would not cool more smoothly, and each takes a new table.</summary>
    private const int Temperatures = 200;

    // The temperatures are shares of the root mean square of a flip's cost in a random assignment.
    private const double Hottest = 0.33;
    private const double Coldest = 0.05;

    private readonly uint[] acceptBelow = new uint[256];
    private TGains gains;

    public override IEnumerable<long> Search()
    {
        gains = create();
        var start = new bool[instance.VariableCount];
        thread.Rng.Fill(start);
        gains.Load(start);
        double scale = Math.Max(
            1,
            Math.Sqrt(Enumerable.Range(0, start.Length).Average(variable => Math.Pow(gains.CostOf(variable), 2)))
        );
        yield return Work.Evaluation(instance);

        // A quench gives a large instance its first fair count long before any annealing could.
        SetTemperature(Frozen);
        for (int pass = 0; pass < QuenchPasses; pass++)
        {
            long work = Pass();
            Offer(gains.Violated, gains.Values);
            yield return work;
        }

        for (long passes = FirstPasses; ; passes *= 2)
        {
            for (long pass = 0; pass < passes; )
            {
                // The last passes are frozen, to reach a local minimum.
                double progress = (double)pass / passes;
                SetTemperature(
                    progress > FrozenFrom ? Frozen : scale * Hottest * Math.Pow(Coldest / Hottest, progress)
                );
                long work = 0;
                for (long end = pass + 1 + (passes / Temperatures); pass < end && work < Work.Slice; pass++)
                {
                    work += Pass();
                    Offer(gains.Violated, gains.Values);
                }

                yield return work;
            }

            Debug.Assert(gains.Violated == instance.CountViolated(gains.Values.ToArray()));
        }
    }

    private void SetTemperature(double temperature)
    {
        double factor = Math.Exp(-1 / temperature);
        double chance = uint.MaxValue;
        for (int cost = 0; cost < acceptBelow.Length; cost++, chance = chance < 1 ? 0 : chance * factor)
        {
            acceptBelow[cost] = (uint)chance;
        }

        // If every free flip were made, a pass in fixed order would just shift patterns along.
        acceptBelow[0] = (uint)(FreeFlipChance * uint.MaxValue);
    }

    /// <summary>Returns the work.</summary>
    private long Pass()
    {
        const int WorkPerLook = 2;
        const int WorkPerFlip = 20;
        Rng rng = thread.Rng;
        uint[] thresholds = acceptBelow;
        Occurrences lists = occurrences.Value;
        long flips = 0;
        long visits = 0;
        for (int variable = 0; variable < instance.VariableCount; variable++)
        {
            int cost = gains.CostOf(variable);
            if (cost < 0 || (uint)rng.Next() < thresholds[Math.Min(cost, thresholds.Length - 1)])
            {
                gains.Flip(variable);
                flips++;
                visits += lists.Degree(variable);
            }
        }

        thread.Rng = rng;
        thread.Monitor.CountFlips(flips);

        // The misses for the constraints of one variable overlap.
        double cacheMisses = Work.Slowdown(instance.VariableCount, fitsCache: 20_000, most: 8);
        double flipWork =
            (WorkPerFlip * flips * cacheMisses) + (gains.WorkPerVisit * visits * Math.Pow(cacheMisses, 0.75));
        return ((long)WorkPerLook * instance.VariableCount) + (long)flipWork;
    }
}
