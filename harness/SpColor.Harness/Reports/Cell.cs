using MathNet.Numerics.Statistics;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Reports;

/// <summary>
/// The trials of one solver at one size and α. Errors are counted apart, and enter no rate and no time.
/// </summary>
internal sealed record Cell(string Solver, int Vertices, decimal Alpha, Trial[] Trials, double Timeout)
{
    private readonly Trial[] valid = Array.FindAll(Trials, trial => trial.Outcome != Outcome.Error);

    public Proportion Found => new(Count(Outcome.Sat), valid.Length);

    public Proportion Decided => new(Count(Outcome.Sat) + Count(Outcome.Unsat), valid.Length);

    /// <summary>The median time to an answer, or null if half or more got none.</summary>
    public double? MedianSeconds =>
        valid.Select(trial => trial.IsDecided ? trial.WallSeconds : double.MaxValue).Median() is var median
        && median <= Timeout
            ? median
            : null;

    /// <summary>The mean time, with twice the timeout for a trial without an answer.</summary>
    public double Par2 => valid.Select(trial => trial.IsDecided ? trial.WallSeconds : 2 * Timeout).Mean();

    public int Count(Outcome outcome) => Trials.Count(trial => trial.Outcome == outcome);
}
