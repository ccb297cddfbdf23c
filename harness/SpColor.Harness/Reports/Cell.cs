using MathNet.Numerics.Statistics;
using SpColor.Cavity.Numerics;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Reports;

/// <summary>
/// Some trials of one solver: those at one size and α, or on files. Errors are counted apart, and enter no rate and no
/// time.
/// </summary>
/// <param name="Solver">Its name.</param>
/// <param name="Vertices">0 for files that are not grouped.</param>
/// <param name="Alpha">0 for files that are not grouped.</param>
/// <param name="Trials">Errors included.</param>
/// <param name="Timeout">In seconds, or null if the solver was limited by work.</param>
internal sealed record Cell(string Solver, int Vertices, decimal Alpha, Trial[] Trials, double? Timeout)
{
    private readonly Trial[] valid = Array.FindAll(Trials, trial => trial.Outcome != Outcome.Error);

    public Proportion Found => Proportion.OfSuccesses(valid);

    public Proportion Decided => new(Count(Outcome.Sat) + Count(Outcome.Unsat), valid.Length);

    /// <summary>The median time to an answer, or null if half or more got none.</summary>
    public double? MedianSeconds => Quantile(Measure.Wall, 0.5);

    /// <summary>The mean time, with twice the timeout, or twice the time of the allowed work, for no answer.</summary>
    public double Par2 =>
        valid.Select(trial => trial.IsAnswered ? trial.WallSeconds : 2 * (Timeout ?? trial.WallSeconds)).Mean();

    public double MeanCpuSeconds => valid.Select(trial => trial.CpuSeconds).Mean();

    public long? PeakMemoryKb => valid.Max(trial => (long?)trial.PeakMemoryKb);

    /// <summary>Null unless every trial has a cost, since a mean of the lucky ones would flatter.</summary>
    public Estimate? Violated => HasCosts ? Estimate.Of(valid.Select(trial => (double)trial.Cost!)) : null;

    /// <summary>Whether the costs are values of a QUBO.</summary>
    public bool HasValues => valid.Any(trial => trial.Value is not null);

    /// <summary>The mean, or null unless every trial has a coloring.</summary>
    public double? ColorsUsed => MeanOfAll(trial => trial.ColorsUsed);

    /// <summary>The mean, or null unless every trial has a lower bound.</summary>
    public double? ColorsNeeded => MeanOfAll(trial => trial.ColorsNeeded);

    /// <summary>
    /// The time within which runs like these, one after another, succeed with a chance of 99%. An answer that there
    /// is no solution is a success too, unless the sweep has a target. Null if none succeeded.
    /// </summary>
    public double? TimeToSolution
    {
        get
        {
            const double Risk = 0.01;
            double[] times = [.. valid.Where(trial => trial.IsSolved).Select(trial => trial.WallSeconds).Order()];
            if (times.Length == 0)
            {
                return null;
            }

            // After that many failed runs the risk is still too high. One more run lowers it enough, at the time by
            // which the needed share of runs had succeeded.
            double failing = 1 - ((double)times.Length / valid.Length);
            double wholeRuns = failing == 0 ? 0 : Math.Ceiling(Math.Log(Risk) / Math.Log(failing)) - 1;
            double shareNeeded = 1 - (Risk / Math.Pow(failing, wholeRuns));
            int rank = Math.Clamp((int)Math.Ceiling(shareNeeded * valid.Length), 1, times.Length);
            double failedRun = valid.Where(trial => !trial.IsSolved).Average(trial => (double?)trial.WallSeconds) ?? 0;
            return (wholeRuns * failedRun) + times[rank - 1];
        }
    }

    public Proportion Solved => new(valid.Count(trial => trial.IsSolved), valid.Length);

    private bool HasCosts => valid.Length > 0 && valid.All(trial => trial.Cost is not null);

    public int Count(Outcome outcome) => Trials.Count(trial => trial.Outcome == outcome);

    /// <summary>With every digit of the costs, and that many more decimals. Null as for <see cref="Violated"/>.</summary>
    public decimal? MeanCost(int moreDecimals)
    {
        const int MostDecimals = 28;
        return HasCosts
            ? Math.Round(
                valid.Average(trial => trial.Cost!.Value),
                Math.Min(MostDecimals, valid.Max(trial => trial.Cost!.Value.Scale) + moreDecimals)
            )
            : null;
    }

    /// <summary>How much sufficed for that share of the trials to get an answer, or null if fewer got one or some answer lacks the measure.</summary>
    public double? Quantile(Measure measure, double share)
    {
        const double Never = 1e300;
        const double MostReal = 1e100;
        if (valid.Any(trial => trial.IsAnswered && measure.Of(trial) is null))
        {
            return null;
        }

        double amount = valid
            .Select(trial => trial.IsAnswered ? measure.Of(trial)!.Value : Never)
            .QuantileCustom(share, QuantileDefinition.R7);
        return amount < MostReal ? amount : null;
    }

    private double? MeanOfAll(Func<Trial, int?> figure) =>
        valid.All(trial => figure(trial) is not null) ? valid.Average(figure) : null;
}
