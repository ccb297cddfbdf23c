using System.Text.Json.Serialization;
using SpColor.Basics;
using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>
/// What an experiment covers: sizes × α, or files, × trials × solvers. This is the content of plan.json.
/// </summary>
internal sealed record Plan(
    int Version,
    ulong Seed,
    EnsembleKind Ensemble,
    int K,
    bool Planted,
    double Timeout,
    int[] Vertices,
    decimal[] Alphas,
    int Trials,
    SolverSpec[] Solvers
)
{
    public const int CurrentVersion = 4;

    private const double SecondsPerWork = 1e-9;

    /// <summary>Null unless the sizes of the constraints are mixed.</summary>
    public int? LargestK { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Regular { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Sorted { get; init; }

    /// <summary>Null unless the sweep was given a number of colors.</summary>
    public int? Colors { get; init; }

    /// <summary>Whether solvers look for the fewest colors.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool FewestColors { get; init; }

    /// <summary>Null unless solvers are asked for colors.</summary>
    [JsonIgnore]
    public ColorChoice? ColorChoice => FewestColors || Colors is not null ? new ColorChoice(Colors) : null;

    /// <summary>Whether solvers look for the fewest violated constraints.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Minimize { get; init; }

    /// <summary>Whether some file is WCNF or has weights, so that costs are no counts.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasWeights { get; init; }

    /// <summary>Null unless the harness chooses the densities. Then there are no α, and the trials are a size's total.</summary>
    public AlphaSearch? Auto { get; init; }

    /// <summary>Null unless spcolor is limited by counted work.</summary>
    public long? Work { get; init; }

    /// <summary>The cost that counts as success, or null.</summary>
    public decimal? Target { get; init; }

    /// <summary>Whether UNSATISFIABLE counts only with a checked proof.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Proofs { get; init; }

    /// <summary>Null if the instances are generated. Otherwise there are no sizes and no α.</summary>
    [JsonPropertyName("instances")]
    public InstanceFile[]? Files { get; init; }

    /// <summary>Null if the instances are generated.</summary>
    public Reading? Reading { get; init; }

    /// <summary>
    /// An older harness would pass over fields that it does not know, so it must refuse a plan that has any.
    /// </summary>
    [JsonIgnore]
    public int LowestVersion
    {
        get
        {
            bool hasNewLimits = Auto is not null || Work is not null || Target is not null || Proofs;
            if (
                hasNewLimits
                || Reading is { Group: not null } or { Maximize: true } or { Format: > InstanceFormat.Wcnf }
            )
            {
                return 4;
            }

            bool hasRules = Reading is not null && Reading.Rules != new RuleChoice();
            if (
                FewestColors
                || hasRules
                || HasWeights
                || Reading is { Weights: true } or { Columns: not null } or { Format: > InstanceFormat.Hif }
            )
            {
                return 3;
            }

            bool hasNewInstances = Colors is not null || LargestK is not null || Regular || Sorted || Files is not null;
            bool hasNewSolvers =
                Minimize || Solvers.Any(solver => solver != new SolverSpec(solver.Name, solver.Command));
            return hasNewInstances || hasNewSolvers ? 2 : 1;
        }
    }

    [JsonIgnore]
    public RandomEnsemble Source =>
        new(Ensemble, K, Planted)
        {
            Colors = Colors,
            LargestK = LargestK ?? K,
            Regular = Regular,
            Sorted = Sorted,
        };

    [JsonIgnore]
    public SolverSpec[] ActiveSolvers => Array.FindAll(Solvers, solver => !solver.Dropped);

    /// <summary>Whether some trials' outcomes depend on the timeout.</summary>
    [JsonIgnore]
    public bool HasTimedSolver => Work is null || !Solvers.All(IsLimitedByWork);

    [JsonIgnore]
    public long InstanceCount =>
        Auto?.Placed.Sum(cell => (long)cell.Trials)
        ?? ((Files?.Length ?? ((long)Vertices.Length * Alphas.Length)) * Trials);

    /// <summary>Those that <c>--alpha auto</c> may still add.</summary>
    [JsonIgnore]
    public long UnplacedCount => Auto is null ? 0 : Vertices.Sum(size => Math.Max(0L, Trials - Auto.TrialsAt(size)));

    /// <summary>Of generated instances.</summary>
    [JsonIgnore]
    public IEnumerable<Placement> Placements =>
        Auto?.Placed ?? Vertices.SelectMany(size => Alphas.Select(alpha => new Placement(size, alpha, Trials)));

    [JsonIgnore]
    public bool IsSound
    {
        get
        {
            bool hasSoundEnsemble = K >= 2 && Source.LargestK >= K && !(Planted && Regular);
            bool hasInstances = Files is null
                ? Vertices.Length > 0 && (Auto?.IsSound ?? Alphas.Length > 0) && Vertices.Min() >= Source.LargestK
                : Files.Length > 0 && !Files.Contains(null) && Reading is { Distance: null or 2 };
            bool hasSoundColors =
                Colors is null
                || (Colors >= 2 && Colors <= SolverOptions.MaxColors && Ensemble == EnsembleKind.Bicolor);
            return hasSoundEnsemble
                && hasSoundColors
                && (!FewestColors || (Colors is null && !Minimize && Ensemble == EnsembleKind.Bicolor))
                && hasInstances
                && Trials > 0
                && Timeout > 0
                && Work is null or > 0
                && Solvers.Length > 0
                && !Solvers.Contains(null);
        }
    }

    [JsonIgnore]
    public string Description
    {
        get
        {
            string problem = Ensemble switch
            {
                EnsembleKind.Bicolor => ColorChoice is null ? "bicoloring"
                : FewestColors ? "fewest colors"
                : $"{Colors}-coloring",
                EnsembleKind.Nae => "NAE-SAT",
                _ => "SAT",
            };
            string instances = Files is null
                ? $"{string.Join(' ', Source.Traits.Append(problem))}, k = {Source.SizeText}"
                : $"{Files.Length} files{(ColorChoice is null ? "" : $", {problem}")}";
            string?[] parts =
            [
                instances,
                Reading?.Maximize == true ? "maximizing"
                : Minimize ? "minimizing"
                : null,
                Target is null ? null : $"target {Target}",
                Work is null ? null : $"work {Work:0.######e0}",
                Work is null || ActiveSolvers.Any(solver => !IsLimitedByWork(solver)) ? $"timeout {Timeout} s" : null,
            ];
            return string.Join(", ", parts.OfType<string>());
        }
    }

    /// <summary>A timeout that only a hang meets: about fifty times what the work takes, and a minute for the reading.</summary>
    public static double GuardFor(long work) => 60 + Math.Ceiling(50 * SecondsPerWork * work);

    /// <summary>For such a solver, the timeout only guards against a hang.</summary>
    public bool IsLimitedByWork(SolverSpec solver) => Work is not null && solver.Command is null;

    /// <summary>A timeout that is meant for other solvers must not cut spcolor's work short.</summary>
    public double TimeoutOf(SolverSpec solver) =>
        IsLimitedByWork(solver) && HasTimedSolver ? Math.Max(Timeout, GuardFor(Work!.Value)) : Timeout;

    /// <summary>How long a trial that finds no answer may take, on a slow and busy machine.</summary>
    public double LongestSeconds(SolverSpec solver)
    {
        const double Slowdown = 4;
        return IsLimitedByWork(solver) ? Math.Min(TimeoutOf(solver), Slowdown * SecondsPerWork * Work!.Value) : Timeout;
    }

    /// <summary>The first trial of each size and α, or of each file, and how many it has.</summary>
    public IEnumerable<(InstanceKey First, int Trials)> Cells() =>
        Files?.Select(file => (new InstanceKey(0, 0, 0, file.Version), Trials))
        ?? Placements.Select(cell => (new InstanceKey(cell.Vertices, cell.Alpha, 0), cell.Trials));

    /// <summary>Trial by trial, so that an experiment that is cut short still covers the whole curve.</summary>
    public IEnumerable<InstanceKey> Instances()
    {
        List<(InstanceKey First, int Trials)> cells = [.. Cells()];
        for (int trial = 0; cells.Count > 0; trial++)
        {
            foreach ((InstanceKey first, _) in cells)
            {
                yield return first with
                {
                    Trial = trial,
                };
            }

            cells.RemoveAll(cell => cell.Trials == trial + 1);
        }
    }

    /// <summary>The seed for <c>generate</c>. It has 48 bits, so that any JSON reader holds it exactly.</summary>
    public ulong SeedOf(InstanceKey key) => Rng.Derive(Rng.Derive(Seed, (long)key.CellHash), key.Trial) >> 16;
}
