namespace SpColor.Requests;

internal enum Objective
{
    Solution,
    LeastCost,
    FewestColors,
    Biases,
    Residual,
}

/// <summary>
/// What is asked, as one value. It has every rule about which settings go together, for the library and
/// both programs. The solver's program compiles this folder too, so it uses only public types.
/// </summary>
internal sealed class Request
{
    private const Setting AnyColors = Setting.Colors | Setting.FewestColors;
    private const Setting Minimizing = Setting.Minimize | Setting.Wcnf | Setting.Qubo;
    private const Setting Cliques = Setting.Strong | Setting.Distance;
    private const Setting Rules = Cliques | Setting.Allowed | Setting.Lists;
    private const Setting Followups = Setting.Core | Setting.Start | Setting.Solutions | Setting.Target;

    private static readonly (Setting Any, Setting Excludes)[] Conflicts =
    [
        (Setting.Biases, Setting.Minimize | Setting.Proof | Setting.Residual | Setting.Balance | Setting.Coloring),
        (Setting.Wcnf | Setting.Qubo, AnyColors),
        (Setting.FewestColors, Setting.Minimize | Setting.Proof | Setting.Colors),
        (Minimizing, Setting.Proof | Setting.Residual | Setting.Biases),
        (Setting.Residual, AnyColors),
        (Setting.Biases | Setting.Residual, Followups),
        (Setting.Solutions, Minimizing | Setting.FewestColors | Setting.Start | Setting.Balance),
        (Setting.Start, Setting.Balance),
        (Setting.Qubo, Setting.Core),
    ];

    private readonly Setting given;
    private readonly Algorithm named;
    private readonly Instance? instance;

    /// <param name="options">Each within its range.</param>
    /// <param name="further">What the options cannot say, or not before the files are opened.</param>
    /// <param name="instance">Null before it is read. The rules about it then wait.</param>
    public Request(SolverOptions options, Setting further, Instance? instance)
    {
        static Setting If(bool isGiven, Setting setting) => isGiven ? setting : Setting.None;
        (named, Colors, this.instance) = (options.Algorithm, options.Colors, instance);
        given =
            further
            | If(options.Minimize, Setting.Minimize)
            | If(options.Colors is not null, Setting.Colors)
            | If(options.FewestColors, Setting.FewestColors)
            | If(options.Proof is not null, Setting.Proof)
            | If(options.Strong, Setting.Strong)
            | If(options.Distance == 2, Setting.Distance)
            | If(options.Allowed is not null, Setting.Allowed)
            | If(instance?.AllowedColors is not null, Setting.Lists)
            | If(options.Balance, Setting.Balance)
            | If(options.FindsCore, Setting.Core)
            | If(options.Start is not null, Setting.Start)
            | If(options.Solutions is not null, Setting.Solutions)
            | If(options.Target is not null, Setting.Target)
            | If(options.Backtrack > 0, Setting.Backtrack)
            | If(named != Algorithm.Auto, Setting.Algorithm);
    }

    public Objective Objective =>
        Has(Setting.Biases) ? Objective.Biases
        : Has(Setting.Residual) ? Objective.Residual
        : Has(Setting.FewestColors) ? Objective.FewestColors
        : Has(Minimizing) ? Objective.LeastCost
        : Objective.Solution;

    public bool Minimizes => Objective == Objective.LeastCost;

    public bool SeeksOptimum => Minimizes || Objective == Objective.FewestColors;

    public int? Colors { get; }

    public bool IsColoring => Has(AnyColors);

    public bool HasRules => Has(Rules);

    /// <summary>Whether the cost counts pairs of one color, and not edges.</summary>
    public bool CountsPairs => Has(Cliques);

    /// <summary>Whether the engines for true and false serve. They know no cliques, and cannot keep to lists while they minimize.</summary>
    public bool IsBoolean => !IsColoring || (Colors == 2 && !Has(Cliques) && !(Has(Minimizing) && HasRules));

    /// <summary>Only <c>sid</c> backtracks or leaves a residual, so those settings choose it.</summary>
    public Algorithm Algorithm =>
        Has(Setting.Residual) || (Has(Setting.Backtrack) && named == Algorithm.Auto && IsBoolean)
            ? Algorithm.Sid
            : named;

    /// <summary>Whether a greedy coloring may answer, or be the start. Another named algorithm is to find its own.</summary>
    public bool StartsGreedily => named is Algorithm.Auto or Algorithm.Greedy || Objective == Objective.FewestColors;

    public bool AlgorithmKnowsWeights => Algorithm is Algorithm.Auto or Algorithm.Reinforce or Algorithm.Cdcl;

    /// <summary>Null if it can be answered as it is.</summary>
    public Refusal? Refusal => Conflict() ?? Incomplete() ?? Unsupported() ?? Idle();

    /// <summary>What a caller should know if the instance has weights and no hard constraint.</summary>
    public string? CaveatUnderSoftWeights =>
        Minimizes && !AlgorithmKnowsWeights
            ? "of the named algorithms only reinforce and cdcl know weights, so the engines of auto run"
            : null;

    private bool IsAllSoft =>
        instance is not null && !Enumerable.Range(0, instance.ConstraintCount).Any(at => MustHold(instance, at));

    /// <summary>The formats that the programs minimize without being asked.</summary>
    public static Setting ImpliedBy(Instance? instance) =>
        instance?.Format switch
        {
            InstanceFormat.Wcnf => Setting.Wcnf,
            InstanceFormat.Qubo => Setting.Qubo,
            _ => Setting.None,
        };

    /// <summary>Whether no answer may violate it.</summary>
    public bool MustHold(Instance of, int constraint) => !Minimizes || of.WeightOf(constraint) is null;

    /// <summary>The lowest bit.</summary>
    private static Setting FirstOf(Setting settings) => settings & (Setting)(-(int)settings);

    private static string NameOf(Algorithm algorithm) => algorithm.ToString().ToLowerInvariant();

    private static Refusal Between(Setting first, Setting second, RefusalCode code) =>
        new(code, name => (first, second) switch
            {
                (Setting.Biases, _) => $"{name(first)} does not search, so it cannot be combined with {name(second)}",
                (Setting.FewestColors, not Setting.Colors) =>
                    $"{name(second)} would need a number of colors, not {name(first)}",
                _ => $"{name(first)} cannot be combined with {name(second)}",
            });

    private bool Has(Setting any) => (given & any) != Setting.None;

    private Refusal? Conflict()
    {
        foreach ((Setting any, Setting excludes) in Conflicts)
        {
            if (Has(any) && Has(excludes))
            {
                return Between(FirstOf(given & any), FirstOf(given & excludes), RefusalCode.Conflict);
            }
        }

        return null;
    }

    private Refusal? Incomplete()
    {
        if (Has(Rules | Setting.Balance) && !IsColoring)
        {
            string Subject(Func<Setting, string> name) =>
                Has(Cliques | Setting.Allowed)
                    ? $"{name(Setting.Strong)}, {name(Setting.Distance)} and {name(Setting.Allowed)} need"
                    : $"{name(Has(Setting.Lists) ? Setting.Lists : Setting.Balance)} needs";
            return new(RefusalCode.Incomplete, name =>
                $"{Subject(name)} {name(Setting.Colors)} with a number, or {name(Setting.FewestColors)}"
            );
        }

        if (Has(Setting.Target) && instance is not null && !SeeksOptimum)
        {
            return new(RefusalCode.Incomplete, name =>
                $"{name(Setting.Target)} needs {name(Setting.Minimize)} or {name(Setting.FewestColors)}"
            );
        }

        if (instance?.Format == InstanceFormat.Qubo && !Has(Minimizing))
        {
            return new(RefusalCode.Incomplete, name => $"a QUBO needs {name(Setting.Minimize)}");
        }

        return Has(Setting.Weights) && !Has(Minimizing)
            ? new(RefusalCode.Incomplete, name => $"{name(Setting.Weights)} needs {name(Setting.Minimize)}")
            : null;
    }

    private Refusal? Unsupported()
    {
        static Refusal Because(Func<Func<Setting, string>, string> words) => new(RefusalCode.Unsupported, words);
        if (Has(Setting.Biases) && IsColoring && !(Colors >= 2 && Colors <= SolverOptions.MaxSurveyColors))
        {
            return Because(name => $"{name(Setting.Biases)} works with 2 to {SolverOptions.MaxSurveyColors} colors");
        }

        // Two colors under rules go to the same engines as three do.
        int? colorsAsSolved =
            IsBoolean ? 2
            : Colors is 2 ? 3
            : Colors;
        IReadOnlyList<Algorithm> supported = SolverOptions.AlgorithmsFor(colorsAsSolved);
        if (!supported.Contains(named))
        {
            string rules = Colors == 2 ? " under these rules" : "";
            return Because(name =>
                $"{NameOf(named)} does not work with {(Colors is null ? name(Setting.FewestColors) : $"{name(Setting.Colors)} {Colors}")}{rules}; use one of {string.Join(", ", supported.Select(NameOf))}"
            );
        }

        if (
            Has(Setting.Core)
            && Has(Setting.Minimize)
            && !Has(Setting.Wcnf | Setting.Allowed | Setting.Lists)
            && IsAllSoft
        )
        {
            return Because(name =>
                $"under {name(Setting.Minimize)} nothing here must hold, so there is no {name(Setting.Core)}"
            );
        }

        if (Has(Setting.Distance) && !Has(Setting.Strong) && instance?.MaxSize > 2)
        {
            return Because(name =>
                $"{name(Setting.Distance)} needs a graph, and here an edge has more than two vertices; add {name(Setting.Strong)}"
            );
        }

        return Has(Minimizing) && Has(Cliques) && instance?.HasWeights == true
            ? Because(name => $"weights cannot be combined with {name(FirstOf(given & Cliques))}")
            : null;
    }

    private Refusal? Idle()
    {
        Setting forSearch = FirstOf(given & (Setting.Backtrack | Setting.Algorithm));
        if (Has(Setting.Biases) && forSearch != Setting.None)
        {
            return Between(Setting.Biases, forSearch, RefusalCode.Idle);
        }

        Setting forSid = FirstOf(given & (Setting.Residual | Setting.Backtrack));
        if (forSid != Setting.None && named is not (Algorithm.Auto or Algorithm.Sid))
        {
            return new(RefusalCode.Idle, name => $"{name(forSid)} works only with {name(Setting.Algorithm)} sid");
        }

        return Has(Setting.Backtrack) && !IsBoolean
            ? new(RefusalCode.Idle, name => $"{name(Setting.Backtrack)} works only with two colors and no cliques")
            : null;
    }
}
