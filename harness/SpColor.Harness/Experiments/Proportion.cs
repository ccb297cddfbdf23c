namespace SpColor.Harness.Experiments;

internal readonly record struct Proportion(int Successes, int Total)
{
    /// <summary>The normal quantile of a two-sided 95% interval.</summary>
    public const double Z = 1.959964;

    /// <summary>NaN if there are no trials.</summary>
    public double Rate => (double)Successes / Total;

    /// <summary>Wilson's 95% interval, which stays honest at rates of 0 and 1.</summary>
    public (double Low, double High) Interval
    {
        get
        {
            double center = Successes + (Z * Z / 2),
                halfWidth = Z * Math.Sqrt((Successes * (1 - Rate)) + (Z * Z / 4));
            return (
                Math.Max(0, (center - halfWidth) / (Total + (Z * Z))),
                Math.Min(1, (center + halfWidth) / (Total + (Z * Z)))
            );
        }
    }

    /// <summary>Errors do not count.</summary>
    public static Proportion OfSuccesses(IEnumerable<Trial> trials)
    {
        Trial[] valid = [.. trials.Where(trial => trial.Outcome != Outcome.Error)];
        return new Proportion(valid.Count(trial => trial.IsSuccess), valid.Length);
    }

    /// <summary>The successes beyond those that the log-odds would give.</summary>
    public double Surplus(double logOdds) => Successes - (Total / (1 + Math.Exp(-logOdds)));

    public double LogLikelihood(double logOdds)
    {
        double logOfOnePlusOdds = Math.Max(logOdds, 0) + Math.Log(1 + Math.Exp(-Math.Abs(logOdds)));
        return (Successes * logOdds) - (Total * logOfOnePlusOdds);
    }
}
