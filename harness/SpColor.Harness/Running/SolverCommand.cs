using System.Text.RegularExpressions;
using SpColor.CommandLine;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>A solver's command line, split into words before any path is put into them.</summary>
internal sealed partial class SolverCommand
{
    /// <summary>spcolor keeps its own time, so the harness steps in only if it is this late.</summary>
    private const double OwnSolverSlackSeconds = 1;

    private static readonly string[] FilePlaceholders = ["instance", "cnf", "wcnf"];

    private readonly string[] words;

    public SolverCommand(SolverSpec solver, Plan plan)
    {
        Name = solver.Name;
        IsOwn = solver.Command is null;
        IsLimitedByWork = plan.IsLimitedByWork(solver);
        Timeout = plan.TimeoutOf(solver);
        Limit = TimeSpan.FromSeconds(Math.Min(Timeout + (IsOwn ? OwnSolverSlackSeconds : 0), int.MaxValue));
        words = solver.Command is null ? OwnWords(solver, plan) : [.. ShellWords.Split(solver.Command)];
        if (!FileKinds.Any())
        {
            throw new UserError($"--external {Name}: the command needs {{cnf}} or {{instance}} where the file goes");
        }

        if (plan.FewestColors && FileKinds.Any(kind => kind != "instance"))
        {
            throw new UserError(
                $"--external {Name}: with --colors min there is no CNF, so the command needs {{instance}}"
            );
        }

        if (plan.HasWeights && FileKinds.Contains("cnf"))
        {
            throw new UserError(
                $"--external {Name}: {{cnf}} has no weights, so the command needs {{wcnf}} or {{instance}}"
            );
        }

        if ((Mentions("proof") && !plan.Proofs) || (Mentions("target") && plan.Target is null))
        {
            throw new UserError($"--external {Name}: {{proof}} needs --proofs, and {{target}} needs --target");
        }

        // MiniSat writes its model only to a file, whose name follows the input's.
        if (
            Path.GetFileName(words[0]).StartsWith("minisat", StringComparison.OrdinalIgnoreCase)
            && words[^1] == "{cnf}"
        )
        {
            words = [.. words, "{result}"];
        }

        AnswersEncoding = plan.Colors is not null && !FileKinds.Contains("instance");
        if (plan.Colors is not null && (FileKinds.Contains("wcnf") || (AnswersEncoding && plan.Minimize)))
        {
            throw new UserError(
                $"--external {Name}: with --colors, there is no {{wcnf}}, and --minimize needs {{instance}}"
            );
        }

        words[0] = Programs.Find(words[0])
            ?? throw new UserError(
                $"--external {Name}: cannot find the program '{words[0]}'; quote a path that has spaces"
            );
    }

    public string Name { get; }

    /// <summary>Whether it is spcolor, which writes statistics to <c>{stats}</c>.</summary>
    public bool IsOwn { get; }

    public bool IsLimitedByWork { get; }

    /// <summary>In seconds.</summary>
    public double Timeout { get; }

    /// <summary>When the harness stops it.</summary>
    public TimeSpan Limit { get; }

    /// <summary>Whether it is given a coloring as CNF, and so answers with literals.</summary>
    public bool AnswersEncoding { get; }

    /// <summary>Whether it answers in a file, as MiniSat does.</summary>
    public bool WritesResult => Mentions("result");

    /// <summary>The placeholders for the forms of the instance that it reads.</summary>
    public IEnumerable<string> FileKinds => FilePlaceholders.Where(Mentions);

    /// <summary>The threads that a variant asks for. Any other solver counts as one.</summary>
    public static int ThreadsOf(SolverSpec solver)
    {
        Match? last = ThreadsOption()
            .Matches(string.Join('\n', ShellWords.Split(solver.Options ?? "")))
            .LastOrDefault();
        return last is null ? 1 : OptionValue.Whole("--threads", last.Groups[1].Value, 1, SolverOptions.MaxThreads);
    }

    /// <summary>The options that tell spcolor what the plan asks for.</summary>
    public static List<string> ProblemOptions(Plan plan)
    {
        List<string> options = plan.Minimize && plan.Reading?.Maximize != true ? ["--minimize"] : [];
        options.AddRange(plan.ColorChoice is { } colors ? [$"--colors={colors.Text}"] : []);
        return options;
    }

    /// <summary>A placeholder without a value stays as it is.</summary>
    public IEnumerable<string> With(IReadOnlyDictionary<string, string> values)
    {
        string Fill(Match placeholder) => values.GetValueOrDefault(placeholder.Groups[1].Value, placeholder.Value);
        return words.Skip(1).Select(word => Placeholder().Replace(word, Fill)).Prepend(words[0]);
    }

    /// <summary>A variant's options come late, so that they may set another seed.</summary>
    private static string[] OwnWords(SolverSpec solver, Plan plan)
    {
        List<string> own = [.. Programs.Solver(), "--timeout", "{timeout}", "--seed", "{seed}", "--stats", "{stats}"];
        own.AddRange(plan.Reading?.ToArguments() ?? []);
        own.AddRange(ProblemOptions(plan));
        own.AddRange(plan.Work is null ? [] : [$"--work={plan.Work}"]);
        own.AddRange(plan.Target is null ? [] : ["--target={target}"]);
        own.AddRange(plan.Proofs ? ["--proof", "{proof}"] : []);
        own.AddRange(solver.Options is null ? ["-q", "--algorithm", solver.Name] : ShellWords.Split(solver.Options));
        return [.. own, "--", "{instance}"];
    }

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"^--threads[=\n](.+)$", RegexOptions.Multiline)]
    private static partial Regex ThreadsOption();

    private bool Mentions(string placeholder) =>
        words.Skip(1).Any(word => word.Contains($"{{{placeholder}}}", StringComparison.Ordinal));
}
