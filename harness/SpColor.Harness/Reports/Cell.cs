using MathNet.Numerics.Statistics;
using SpColor.Cavity.Numerics;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Reports;

/// <summary>
/// Some trials of one solver: those at one size and α, or on files. Errors are counted apart, and enter no rate and no
/// time.
/// </summary>
/// <param name="Solver">Its name.</param>
/// <param name="Vertices">0 for files.</param>
/// <param name="Alpha">0 for files.</param>
/// <param name="Trials">Errors included.</param>
/// <param name="Timeout">In seconds.</param>
internal sealed record Cell(string Solver, int Vertices, decimal Alpha, Trial[] Trials, double Timeout)
{
    private readonly Trial[] valid = Array.FindAll(Trials, trial => trial.Outcome != Outcome.Error);

    public Proportion Found => new(Count(Outcome.Sat), valid.Length);

    public Proportion Decided => new(Count(Outcome.Sat) + Count(Outcome.Unsat), valid.Length);

    /// <summary>The median time to an answer, or null if half or more got none.</summary>
    public double? MedianSeconds => SecondsAt(0.5);

    /// <summary>The mean time, with twice the timeout for a trial without an answer.</summary>
    public double Par2 => valid.Select(trial => trial.IsDecided ? trial.WallSeconds : 2 * Timeout).Mean();

    public double MeanCpuSeconds => valid.Select(trial => trial.CpuSeconds).Mean();

    public long? PeakMemoryKb => valid.Max(trial => (long?)trial.PeakMemoryKb);

    /// <summary>Null unless every trial has a count, since a mean of the lucky ones would flatter.</summary>
    public Estimate? Violated =>
        valid.Length > 0 && valid.All(trial => trial.Violated is not null)
            ? Estimate.Of(valid.Select(trial => (double)(trial.Value ?? trial.Violated)!))
            : null;

    /// <summary>The mean, or null unless every trial has a coloring.</summary>
    public double? ColorsUsed => MeanOfAll(trial => trial.ColorsUsed);

    /// <summary>The mean, or null unless every trial has a lower bound.</summary>
    public double? ColorsNeeded => MeanOfAll(trial => trial.ColorsNeeded);

    public int Count(Outcome outcome) => Trials.Count(trial => trial.Outcome == outcome);

    /// <summary>The time within which that share of the trials got an answer, or null if fewer did.</summary>
    public double? SecondsAt(double share)
    {
        const double Never = 1e300;
        double seconds = valid
            .Select(trial => trial.IsDecided ? trial.WallSeconds : Never)
            .QuantileCustom(share, QuantileDefinition.R7);
        return seconds <= Timeout ? seconds : null;
    }

    private double? MeanOfAll(Func<Trial, int?> figure) =>
        valid.All(trial => figure(trial) is not null) ? valid.Average(figure) : null;
}
