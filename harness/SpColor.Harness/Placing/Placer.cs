using SpColor.CommandLine;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Placing;

/// <summary>
/// Chooses the densities of <c>--alpha auto</c> for one size. Trials go in pairs, where a solver is expected to succeed
/// two times in three and once in three. At first that brackets the fall, and later it narrows the 50% point.
/// </summary>
internal sealed class Placer
{
    /// <summary>A round adds one pair for this many effective trials so far. The estimate is so renewed whenever they have grown by a quarter.</summary>
    private const int EffectiveTrialsPerPair = 8;

    /// <summary>If so many trials at a bound put the fall beyond it, the search for that solver ends.</summary>
    private const int TrialsAtBound = 10;

    private readonly int vertices;
    private readonly int trialsLeft;
    private readonly List<Aim> aims = [];

    public Placer(Plan plan, TrialSet trials, int vertices)
    {
        AlphaSearch search = plan.Auto!;
        this.vertices = vertices;
        trialsLeft = Math.Max(0, plan.Trials - search.TrialsAt(vertices));
        From = Math.Max(search.From ?? 0, RoundStep(1.0 / vertices));
        To = Math.Max(From, search.To ?? HighestAlpha(plan.Source, vertices));
        Placement[] cells = Array.FindAll(search.Placed, cell => cell.Vertices == vertices && cell.Alpha > 0);
        foreach (SolverSpec solver in plan.ActiveSolvers)
        {
            Dictionary<decimal, Proportion> results = cells.ToDictionary(
                cell => cell.Alpha,
                cell =>
                    Proportion.OfSuccesses(
                        trials.Of(new InstanceKey(vertices, cell.Alpha, 0), cell.Trials, solver.Name)
                    )
            );
            bool hasOnlyErrors =
                results.Values.All(found => found.Total == 0)
                && cells.Any(cell => trials.Find(new InstanceKey(vertices, cell.Alpha, 0), solver.Name) is not null);
            if (hasOnlyErrors)
            {
                continue;
            }

            if (AimFor(results) is { } aim)
            {
                aims.Add(aim);
            }
            else
            {
                WithoutFall.Add(solver.Name);
            }
        }
    }

    public decimal From { get; }

    public decimal To { get; }

    /// <summary>The solvers whose fall lies outside the bounds.</summary>
    public List<string> WithoutFall { get; } = [];

    /// <summary>Whether trials are left, and a solver whose fall they may find.</summary>
    public bool GoesOn => trialsLeft > 0 && aims.Count > 0;

    /// <summary>The plan with one more round at each size, or null if there is none.</summary>
    public static Plan? NextRound(Plan plan, TrialSet trials) => Extend(plan, trials, placer => placer.Round());

    /// <summary>The plan with all its trials placed, for shards and clusters, which cannot wait for each other.</summary>
    public static Plan AllRounds(Plan plan, TrialSet trials) => Extend(plan, trials, placer => placer.Rest()) ?? plan;

    private static Plan? Extend(Plan plan, TrialSet trials, Func<Placer, IEnumerable<Placement>> place)
    {
        if (plan.Auto is null)
        {
            return null;
        }

        Placer[] placers = [.. plan.Vertices.Select(size => new Placer(plan, trials, size)).Where(each => each.GoesOn)];
        return placers.Length == 0 ? null : plan with { Auto = plan.Auto.Plus(placers.SelectMany(place)) };
    }

    /// <summary>Twice the density at which the expected number of solutions falls below 1, if such instances fit.</summary>
    private static decimal HighestAlpha(RandomEnsemble ensemble, int vertices)
    {
        int colors = ensemble.Colors ?? 2;
        double violated = Math.Pow(colors, (ensemble.Kind == EnsembleKind.Sat ? 0 : 1) - ensemble.LargestK);
        double firstMoment = Math.Log(colors) / -double.LogP1(-violated);
        double fitting = (double)RandomEnsemble.MaxLiterals / vertices / ensemble.LargestK;
        return (decimal)Math.Floor(Math.Min(Math.Ceiling(2 * Math.Abs(firstMoment)), fitting));
    }

    /// <summary>The largest of 1, 2 and 5 times a power of ten that is no more than this.</summary>
    private static decimal RoundStep(double most)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        double factor =
            most >= 5 * power ? 5
            : most >= 2 * power ? 2
            : 1;
        return (decimal)(factor * power);
    }

    /// <summary>Null if the fall lies outside the bounds.</summary>
    private Aim? AimFor(Dictionary<decimal, Proportion> results)
    {
        if (results.Count == 0)
        {
            results[Math.Clamp(1, From, To)] = default;
        }

        var estimate = new FallEstimate(results.Select(point => ((double)point.Key, point.Value)), vertices);
        (double low, double high) = (estimate.AlphaFor(2.0 / 3), estimate.AlphaFor(1.0 / 3));

        // Round densities recur, which keeps the tables short.
        decimal step = RoundStep(Math.Max((high - low) / 2, 1.0 / vertices));
        decimal easier = Math.Clamp(Math.Floor((decimal)low / step) * step, From, To);
        decimal harder = Math.Clamp(Math.Ceiling((decimal)high / step) * step, From, To);
        bool isOutside = easier == harder && results.GetValueOrDefault(easier).Total >= TrialsAtBound;
        return isOutside ? null : new Aim(easier, harder, estimate.EffectiveTrials);
    }

    /// <summary>It serves the solver whose fall is least known.</summary>
    private IEnumerable<Placement> Round()
    {
        Aim aim = aims.MinBy(each => each.EffectiveTrials)!;
        int pairs = Math.Max(1, (int)(aim.EffectiveTrials / EffectiveTrialsPerPair));
        return Deal(Math.Min(trialsLeft, 2 * pairs), [aim.Easier, aim.Harder]);
    }

    private IEnumerable<Placement> Rest() =>
        aims.TrueForAll(aim => aim.EffectiveTrials >= EffectiveTrialsPerPair)
            ? Deal(trialsLeft, [.. aims.SelectMany(aim => new[] { aim.Easier, aim.Harder })])
            : throw new UserError(
                $"--alpha auto has not yet found the fall at N = {vertices}; run the sweep without --slurm and --shard first, with about 50 trials for each solver"
            );

    private IEnumerable<Placement> Deal(int count, decimal[] alphas) =>
        alphas
            .Select((alpha, at) => new Placement(vertices, alpha, (count + alphas.Length - 1 - at) / alphas.Length))
            .Where(cell => cell.Trials > 0);

    private sealed record Aim(decimal Easier, decimal Harder, double EffectiveTrials);
}
