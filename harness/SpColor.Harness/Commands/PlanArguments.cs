using CommandLine;
using SpColor.CommandLine;
using SpColor.Harness.Experiments;
using SpColor.Harness.Running;
using SpColor.Problems;

namespace SpColor.Harness.Commands;

/// <summary>
/// The options of <c>sweep</c> that say what to run. One that is left out is taken from the folder's plan.
/// </summary>
internal abstract class PlanArguments : EnsembleArguments
{
    private const int MostAlphas = 10_000;
    private const int MostInstances = 20_000_000;
    private const int LongestName = 60;

    [Option("vertices", MetaValue = "LIST", HelpText = "sizes, such as 100,1000")]
    public string? Vertices { get; set; }

    [Option(
        "alpha",
        MetaValue = "LIST",
        HelpText = "densities, each a number or FROM:TO:STEP, such as 1.9:2.2:0.05,2.09"
    )]
    public string? Alpha { get; set; }

    [Option("trials", MetaValue = "N", HelpText = "instances for each size and density; default 20")]
    public string? Trials { get; set; }

    [Option('t', "timeout", MetaValue = "SECONDS", HelpText = "for each trial; default 10")]
    public string? Timeout { get; set; }

    [Option(
        "solvers",
        MetaValue = "LIST",
        HelpText = "spcolor's algorithms, such as auto,sid,dp; default auto, or none with --external"
    )]
    public string? Solvers { get; set; }

    [Option(
        "external",
        MetaValue = "NAME=COMMAND",
        HelpText = "another solver; may be repeated. {cnf}, {instance}, {seed} and {timeout} are filled in"
    )]
    public IEnumerable<string> External { get; set; } = [];

    protected Plan ParsePlan(Plan? stored)
    {
        RandomEnsemble ensemble = ParseEnsemble(stored?.Source ?? new RandomEnsemble());
        var plan = new Plan(
            Plan.CurrentVersion,
            Seed is null ? stored?.Seed ?? 1 : OptionValue.Seed(Seed),
            ensemble.Kind,
            ensemble.K,
            ensemble.Planted,
            Timeout is null ? stored?.Timeout ?? 10 : OptionValue.Seconds("--timeout", Timeout),
            ParseList("--vertices", Vertices, stored?.Vertices, item => [ParseVertices(item, ensemble)]),
            ParseList("--alpha", Alpha, stored?.Alphas, ParseAlphaRange),
            Trials is null ? stored?.Trials ?? 20 : OptionValue.Whole("--trials", Trials, 1, MostInstances),
            ParseSolvers(stored)
        )
        {
            LargestK = ensemble.LargestK == ensemble.K ? null : ensemble.LargestK,
            Regular = ensemble.Regular,
            Sorted = ensemble.Sorted,
        };

        CheckSize(ensemble, plan.Vertices.Max(), plan.Alphas.Max());
        return plan.InstanceCount <= MostInstances
            ? plan
            : throw new UserError($"the plan has {plan.InstanceCount} instances, over the limit of {MostInstances}");
    }

    private static T[] ParseList<T>(string option, string? text, T[]? stored, Func<string, IEnumerable<T>> parseItem) =>
        text is null
            ? stored ?? throw new UserError($"{option} is required for a new sweep")
            : [.. text.Split(',').SelectMany(parseItem).Distinct().Order()];

    private static IEnumerable<decimal> ParseAlphaRange(string item) =>
        Array.ConvertAll(item.Split(':'), ParseAlpha) switch
        {
            [decimal single] => [single],
            [decimal from, decimal to, > 0 and decimal step] when from <= to && (to - from) / step < MostAlphas =>
                Enumerable.Range(0, 1 + (int)((to - from) / step)).Select(steps => from + (steps * step)),
            _ => throw OptionValue.Refusal(
                "--alpha",
                item,
                $"a number or FROM:TO:STEP, rising in at most {MostAlphas} steps"
            ),
        };

    private static SolverSpec ParseExternal(string text)
    {
        if (
            text.Split('=', 2) is not [{ Length: > 0 and <= LongestName } name, string command]
            || name.Any(char.IsControl)
        )
        {
            throw OptionValue.Refusal(
                "--external",
                text,
                $"NAME=COMMAND with a name of at most {LongestName} characters, such as 'cadical=cadical {{cnf}}'"
            );
        }

        // Refuses a command that cannot run before the plan stores it.
        var solver = new SolverSpec(name, command);
        _ = new SolverCommand(solver, timeout: 1);
        return solver;
    }

    /// <summary>
    /// A name stands for one of spcolor's algorithms if it can, and otherwise for an external solver.
    /// </summary>
    private static SolverSpec Resolve(string name, IEnumerable<SolverSpec> known)
    {
        bool isAlgorithm = Enum.TryParse<Algorithm>(name, ignoreCase: true, out _);
        if (!isAlgorithm && known.FirstOrDefault(solver => solver.Name == name) is { } external)
        {
            return external;
        }

        return new SolverSpec(OptionValue.NameOf(OptionValue.Choice<Algorithm>("--solvers", name)));
    }

    private SolverSpec[] ParseSolvers(Plan? stored)
    {
        SolverSpec[] external = [.. External.Select(ParseExternal)];
        SolverSpec[] known = [.. external, .. stored?.Solvers ?? []];
        string[] names = Solvers?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        SolverSpec[] solvers = [.. names.Select(name => Resolve(name, known)).Union(external)];
        if (solvers.Length == 0)
        {
            return stored?.Solvers ?? [new SolverSpec("auto")];
        }

        string? repeated = solvers.GroupBy(solver => solver.Name).FirstOrDefault(named => named.Count() > 1)?.Key;
        return repeated is null ? solvers : throw new UserError($"two solvers are named '{repeated}'");
    }
}
