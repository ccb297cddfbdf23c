using System.Globalization;
using System.Text.Json.Serialization;
using SpColor.Basics;
using SpColor.CommandLine;
using SpColor.Problems;

namespace SpColor.Harness.Experiments;

/// <summary>One of spcolor's algorithms by name, or with a <paramref name="Command"/>, an external solver.</summary>
internal sealed record SolverSpec(string Name, string? Command = null);

/// <summary>One instance of an experiment. All solvers get the same ones.</summary>
internal readonly record struct InstanceKey(int Vertices, decimal Alpha, int Trial)
{
    /// <summary>
    /// Depends on nothing but the cell, so it survives any extension of the plan. Stored experiments rely on it.
    /// </summary>
    public ulong CellHash => TextOf(Alpha).Aggregate((ulong)Vertices, (hash, digit) => Rng.Derive(hash, digit));

    /// <summary>The same for 2.1 and 2.10. Seeds and generated files depend on this spelling.</summary>
    public static string TextOf(decimal alpha) => alpha.ToString("0.############", CultureInfo.InvariantCulture);

    public override string ToString() => $"n{Vertices}-a{TextOf(Alpha)}-t{Trial}";
}

/// <summary>What an experiment covers: sizes × α × trials × solvers. This is the content of plan.json.</summary>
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
    public const int CurrentVersion = 2;

    /// <summary>Null unless the sizes of the constraints are mixed.</summary>
    public int? LargestK { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Regular { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Sorted { get; init; }

    /// <summary>
    /// An older harness would pass over fields that it does not know, so a plan that has any must be refused by it.
    /// </summary>
    [JsonIgnore]
    public int LowestVersion => LargestK is null && !Regular && !Sorted ? 1 : 2;

    [JsonIgnore]
    public RandomEnsemble Source =>
        new(Ensemble, K, Planted)
        {
            LargestK = LargestK ?? K,
            Regular = Regular,
            Sorted = Sorted,
        };

    [JsonIgnore]
    public long InstanceCount => (long)Vertices.Length * Alphas.Length * Trials;

    [JsonIgnore]
    public string Description =>
        $"{string.Concat(Source.Traits.Select(trait => $"{trait} "))}{Ensemble switch { EnsembleKind.Bicolor => "bicoloring", EnsembleKind.Nae => "NAE-SAT", _ => "SAT" }}, k = {Source.SizeText}, timeout {Timeout} s";

    /// <summary>Trial by trial, so that an experiment that is cut short still covers the whole curve.</summary>
    public IEnumerable<InstanceKey> Instances() =>
        from trial in Enumerable.Range(0, Trials)
        from vertices in Vertices
        from alpha in Alphas
        select new InstanceKey(vertices, alpha, trial);

    /// <summary>The seed for <c>generate</c>. It has 48 bits, so that any JSON reader holds it exactly.</summary>
    public ulong SeedOf(InstanceKey key) => Rng.Derive(Rng.Derive(Seed, (long)key.CellHash), key.Trial) >> 16;

    /// <summary>The plan that covers both. Refuses one whose trials could not be compared with this one's.</summary>
    public Plan ExtendedBy(Plan other, string folder)
    {
        void Agree<T>(string option, T here, T asked)
        {
            if (!EqualityComparer<T>.Default.Equals(here, asked))
            {
                throw new UserError(
                    $"{folder}: conflicting plan: its {option} is '{here}', not '{asked}'; use another folder"
                );
            }
        }

        Agree("--seed", Seed, other.Seed);
        Agree("--ensemble", OptionValue.NameOf(Ensemble), OptionValue.NameOf(other.Ensemble));
        Agree("-k", Source.SizeText, other.Source.SizeText);
        Agree("--planted", Planted, other.Planted);
        Agree("--regular", Regular, other.Regular);
        Agree("--sorted", Sorted, other.Sorted);
        Agree("--timeout", Timeout, other.Timeout);
        foreach (
            (SolverSpec here, SolverSpec asked) in Solvers.Join(
                other.Solvers,
                solver => solver.Name,
                solver => solver.Name,
                ValueTuple.Create
            )
        )
        {
            Agree($"solver {here.Name}", here.Command ?? "built in", asked.Command ?? "built in");
        }

        return this with
        {
            Vertices = [.. Vertices.Union(other.Vertices).Order()],
            Alphas = [.. Alphas.Union(other.Alphas).Order()],
            Trials = Math.Max(Trials, other.Trials),
            Solvers = [.. Solvers.Union(other.Solvers)],
        };
    }
}
