using CommandLine;
using SpColor.CommandLine;
using SpColor.Harness.Checking;
using SpColor.Harness.Experiments;
using SpColor.Requests;

namespace SpColor.Harness.Commands;

/// <summary>
/// The options of <c>sweep</c> that say what to run. One that is left out is taken from the folder's plan.
/// </summary>
internal abstract class PlanArguments : EnsembleArguments
{
    private const int MostInstances = 20_000_000;

    [Option("vertices", MetaValue = "LIST", HelpText = "sizes, such as 100,1000")]
    public IEnumerable<string> Vertices { get; set; } = [];

    [Option(
        "alpha",
        MetaValue = "LIST",
        HelpText = "densities, each a number or FROM:TO:STEP, such as 1.9:2.2:0.05,2.09; or auto, or auto:FROM:TO, to find where success falls"
    )]
    public IEnumerable<string> Alpha { get; set; } = [];

    [Option(
        "instances",
        MetaValue = "PATH...",
        HelpText = "files or folders to run on, in place of --vertices and --alpha"
    )]
    public IEnumerable<string> Instances { get; set; } = [];

    [Option("format", MetaValue = "NAME", HelpText = "as for spcolor")]
    public string? Format { get; set; }

    [Option("relaxed", HelpText = "as for spcolor")]
    public bool Relaxed { get; set; }

    [Option("labels", HelpText = "as for spcolor")]
    public bool Labels { get; set; }

    [Option("columns", MetaValue = "A,B", HelpText = "as for spcolor")]
    public string? Columns { get; set; }

    [Option("group", MetaValue = "COLUMN", HelpText = "as for spcolor")]
    public string? Group { get; set; }

    [Option("ignore-loops", HelpText = "as for spcolor")]
    public bool IgnoreLoops { get; set; }

    [Option("weights", HelpText = "as for spcolor")]
    public bool Weights { get; set; }

    [Option("maximize", HelpText = "as for spcolor")]
    public bool Maximize { get; set; }

    [Option("strong", HelpText = "as for spcolor")]
    public bool Strong { get; set; }

    [Option("distance", MetaValue = "D", HelpText = "as for spcolor")]
    public string? Distance { get; set; }

    [Option("allowed", MetaValue = "FILE", HelpText = "as for spcolor, one file for all")]
    public string? Allowed { get; set; }

    [Option(
        "trials",
        MetaValue = "N",
        HelpText = "instances per size and density, default 20; with --alpha auto per size, default 200; or runs per file, default 1"
    )]
    public string? Trials { get; set; }

    [Option('t', "timeout", MetaValue = "SECONDS", HelpText = "for each trial; default 10")]
    public string? Timeout { get; set; }

    [Option(
        "work",
        MetaValue = "UNITS",
        HelpText = "limit spcolor by counted work, which gives the same curve under any load; the timeout then only guards against a hang"
    )]
    public string? Work { get; set; }

    [Option("target", MetaValue = "COST", HelpText = "while minimizing: this cost ends a trial, and counts as success")]
    public string? Target { get; set; }

    [Option("proofs", HelpText = "count UNSATISFIABLE only with a proof that the harness has checked")]
    public bool Proofs { get; set; }

    [Option("minimize", HelpText = "record the fewest violated constraints")]
    public bool Minimize { get; set; }

    [Option(
        "solvers",
        MetaValue = "LIST",
        HelpText = "spcolor's algorithms, such as auto,sid,dp; default auto, or none with --external or --variant"
    )]
    public IEnumerable<string> Solvers { get; set; } = [];

    [Option(
        "external",
        MetaValue = "NAME=COMMAND",
        HelpText = "another solver; may be repeated. {cnf}, {wcnf}, {instance}, {result}, {proof}, {seed}, {target} and {timeout} are filled in"
    )]
    public IEnumerable<string> External { get; set; } = [];

    [Option(
        "variant",
        MetaValue = "NAME=OPTIONS",
        HelpText = "spcolor with these options, as one more solver; may be repeated"
    )]
    public IEnumerable<string> Variants { get; set; } = [];

    [Option("drop", MetaValue = "NAME", HelpText = "stop running and reporting a solver; its records stay")]
    public IEnumerable<string> Drop { get; set; } = [];

    protected override bool AsksForFewestColors => ColorChoice.Parse(Colors) is { Count: null };

    protected Plan ParsePlan(Plan? stored, string outFolder)
    {
        bool usesFiles = Instances.Any() || (stored?.Files is not null && !Vertices.Any() && !Alpha.Any());
        RandomEnsemble ensemble = ParseEnsemble(stored?.Source ?? new RandomEnsemble());
        AlphaSearch? search = usesFiles ? null : NumberLists.Search([.. Alpha], stored?.Auto, ParseAlpha);
        int storedTrials = stored is not null && (stored.Auto is null) == (search is null) ? stored.Trials : 0;

        // The trials of a list of densities count toward the total of --alpha auto.
        int inherited = search is not null && stored is { Auto: null } ? stored.Alphas.Length * stored.Trials : 0;
        int defaultTrials =
            storedTrials > 0 ? storedTrials
            : usesFiles ? 1
            : search is null ? 20
            : inherited + 200;
        long? work = Work is null ? stored?.Work : OptionValue.Work(Work);
        var plan = new Plan(
            Plan.CurrentVersion,
            Seed is null ? stored?.Seed ?? 1 : OptionValue.Seed(Seed),
            ensemble.Kind,
            ensemble.K,
            ensemble.Planted,
            Timeout is null ? stored?.Timeout ?? DefaultTimeout(work) : OptionValue.Seconds("--timeout", Timeout),
            Vertices: [],
            Alphas: [],
            Trials is null ? defaultTrials : OptionValue.Whole("--trials", Trials, 1, MostInstances),
            Solvers: []
        )
        {
            Auto = search,
            Work = work,
            Target = Target is null ? stored?.Target : OptionValue.Target(Target),
            Proofs = Proofs || stored?.Proofs == true,
            LargestK = ensemble.LargestK == ensemble.K ? null : ensemble.LargestK,
            Colors = ensemble.Colors,
            Regular = ensemble.Regular,
            Sorted = ensemble.Sorted,
            Minimize = Minimize || stored?.Minimize == true,
            FewestColors = Colors is null ? stored?.FewestColors == true : AsksForFewestColors,
        };
        if (plan.FewestColors && (plan.Planted || plan.Ensemble != EnsembleKind.Bicolor || search is not null))
        {
            throw new UserError("--colors min cannot be combined with --planted, --alpha auto or another --ensemble");
        }

        if (plan.Trials <= inherited)
        {
            throw new UserError(
                $"with --alpha auto, --trials is the total for each size, and the folder has {inherited} already"
            );
        }

        Reading reading = ParseReading(usesFiles ? stored?.Reading ?? new Reading() : new Reading());
        var question = new Question(plan.ColorChoice, reading.Rules)
        {
            Further = (plan.Minimize ? Setting.Minimize : Setting.None) | (plan.Proofs ? Setting.Proof : Setting.None),
        };
        question.Check();

        plan = plan with
        {
            Solvers = new SolverList(plan, question, stored?.Solvers ?? []).Parse(Solvers, External, Variants, Drop),
        };
        plan = usesFiles
            ? WithFiles(plan with { Reading = reading }, question, stored, outFolder)
            : WithCells(plan, reading, stored);
        if (plan.Target is not null && !plan.Minimize && !plan.FewestColors)
        {
            throw new UserError("--target needs --minimize or --colors min");
        }

        long count = plan.InstanceCount + plan.UnplacedCount;
        return count <= MostInstances
            ? plan
            : throw new UserError($"the plan has {count} instances, over the limit of {MostInstances}");
    }

    private static double DefaultTimeout(long? work) => work is long units ? Plan.GuardFor(units) : 10;

    private static T[] ParseList<T>(
        string option,
        IEnumerable<string> texts,
        T[]? stored,
        Func<string, IEnumerable<T>> parseItem
    )
    {
        if (texts.Any())
        {
            return [.. NumberLists.Items(option, texts).SelectMany(parseItem).Distinct().Order()];
        }

        return stored is { Length: > 0 }
            ? stored
            : throw new UserError($"{option} is required for a new sweep, unless it has --instances");
    }

    private Plan WithCells(Plan plan, Reading reading, Plan? stored)
    {
        if (reading != new Reading())
        {
            throw new UserError(
                "--format, --relaxed, --labels, --columns, --group, --ignore-loops, --weights, --maximize, --strong, --distance and --allowed need --instances"
            );
        }

        int[] sizes = ParseList("--vertices", Vertices, stored?.Vertices, item => [ParseVertices(item, plan.Source)]);
        decimal[] alphas = plan.Auto is null
            ? ParseList("--alpha", Alpha, stored?.Alphas, item => NumberLists.Range(item, ParseAlpha))
            : [];
        CheckSize(plan.Source, sizes.Max(), alphas.Append(plan.Auto?.To ?? 0).Max());
        return plan with { Vertices = sizes, Alphas = alphas };
    }

    private Plan WithFiles(Plan plan, Question question, Plan? stored, string outFolder)
    {
        if (
            Vertices.Any()
            || Alpha.Any()
            || (ParseEnsemble(new RandomEnsemble()) with { Colors = null }) != new RandomEnsemble()
        )
        {
            throw new UserError("--instances takes the place of --vertices, --alpha and the ensemble's options");
        }

        var list = new FileList(plan.Reading!, question, outFolder);
        InstanceFile[] files = list.Extend(stored?.Files ?? [], Instances);
        bool minimizes = plan.Minimize || list.ImpliesMinimizing;
        Setting weights = plan.Reading!.Weights ? Setting.Weights : Setting.None;
        (
            question with
            {
                Further = question.Further | weights | (minimizes ? Setting.Minimize : Setting.None),
            }
        ).Check();
        return plan with
        {
            Files = files,
            Minimize = minimizes,
            HasWeights = stored?.HasWeights == true || list.ImpliesMinimizing || (minimizes && list.HasWeights),
        };
    }

    private Reading ParseReading(Reading stored)
    {
        var rules = RuleChoice.Parse(Strong, Distance, Allowed);
        string? allowed = rules.AllowedPath ?? stored.Allowed?.Path;
        return new Reading(
            Format is null ? stored.Format : OptionValue.Choice<InstanceFormat>("--format", Format),
            Relaxed || stored.Relaxed,
            Labels || stored.Labels,
            IgnoreLoops || stored.IgnoreLoops,
            Columns ?? stored.Columns
        )
        {
            Group = Group ?? stored.Group,
            Weights = Weights || stored.Weights,
            Maximize = Maximize || stored.Maximize,
            Strong = rules.Strong || stored.Strong,
            Distance =
                Distance is null ? stored.Distance
                : rules.Distance == 2 ? 2
                : null,
            Allowed = allowed is null ? null : InstanceFile.At(allowed),
        };
    }
}
