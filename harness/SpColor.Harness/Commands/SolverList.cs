using SpColor.CommandLine;
using SpColor.Harness.Checking;
using SpColor.Harness.Experiments;
using SpColor.Harness.Running;

namespace SpColor.Harness.Commands;

/// <summary>
/// Turns the options that name solvers into a plan's list, and refuses one that cannot run before the plan stores it.
/// </summary>
/// <param name="plan">Everything but its solvers.</param>
/// <param name="question">What each solver is asked.</param>
/// <param name="stored">The folder's solvers, if it has a plan.</param>
internal sealed class SolverList(Plan plan, Question question, SolverSpec[] stored)
{
    private const int LongestName = 60;

    /// <summary>The harness sets these itself, or they would change the problem, or each trial would overwrite the last one's file.</summary>
    private static readonly string[] ReservedOptions =
    [
        "--timeout",
        "--stats",
        "--proof",
        "--residual",
        "--coloring",
        "--colors",
        "--biases",
        "--core",
        "--solutions",
        "--target",
        "--minimize",
        "--maximize",
        "--weights",
        "--strong",
        "--distance",
        "--allowed",
        "--format",
        "--labels",
        "--columns",
        "--group",
        "--ignore-loops",
        "--help",
        "--version",
    ];

    public SolverSpec[] Parse(
        IEnumerable<string> names,
        IEnumerable<string> externals,
        IEnumerable<string> variants,
        IEnumerable<string> dropped
    )
    {
        SolverSpec[] defined = [.. externals.Select(ParseExternal), .. variants.Select(ParseVariant)];
        SolverSpec[] named =
        [
            .. names
                .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
                .Select(name => Resolve(name, defined)),
        ];
        SolverSpec[] asked = [.. named.Union(defined)];
        if (asked.GroupBy(solver => solver.Name).FirstOrDefault(alike => alike.Count() > 1) is { } repeated)
        {
            throw new UserError($"two solvers are named '{repeated.Key}'");
        }

        if (asked.Length == 0 && stored.Length == 0)
        {
            asked = [new SolverSpec("auto")];
        }

        // Dropping comes last, so that it wins over a command line that still names the solver.
        SolverSpec[] drops = [.. dropped.Select(Drop)];
        return [.. asked.Where(solver => !drops.Any(drop => drop.Name == solver.Name)), .. drops];
    }

    private static (string Name, string Text) SplitDefinition(string option, string text, string shape)
    {
        if (
            text.Split('=', 2) is not [{ Length: > 0 and <= LongestName } name, string rest]
            || name.Any(char.IsControl)
        )
        {
            throw OptionValue.Refusal(option, text, $"{shape}, with a name of at most {LongestName} characters");
        }

        return (name, rest);
    }

    private SolverSpec ParseExternal(string text)
    {
        (string name, string command) = SplitDefinition(
            "--external",
            text,
            "NAME=COMMAND, such as 'cadical=cadical {cnf}'"
        );
        var solver = new SolverSpec(name, command);
        _ = new SolverCommand(solver, plan);
        return solver;
    }

    private SolverSpec ParseVariant(string text)
    {
        (string name, string options) = SplitDefinition(
            "--variant",
            text,
            "NAME=OPTIONS, such as 'careful=--backtrack 0.5'"
        );
        List<string> words = ShellWords.Split(options);
        if (
            words.Find(word =>
                ReservedOptions.Contains(word.Split('=')[0])
                || (plan.Work is not null && word.Split('=')[0] == "--work")
                || (word is ['-', not '-', ..] && word.AsSpan().ContainsAny('t', 'n', 'h'))
            ) is
            { } reserved
        )
        {
            throw new UserError($"--variant {name}: '{reserved}' cannot be part of a variant");
        }

        // spcolor itself is the judge of its options.
        (int exitCode, _, string errors) = Programs.Try(
            [.. Programs.Solver(), .. SolverCommand.ProblemOptions(plan), .. words, "--timeout", "10", "--", "-"],
            input: "p hcnf 2 1\n1 2 0\n"
        );
        return exitCode == 1
            ? throw new UserError($"--variant {name}: {errors}")
            : new SolverSpec(name) { Options = options };
    }

    /// <summary>
    /// A name stands for one of spcolor's algorithms if it can, and otherwise for a solver that is defined here or
    /// stored.
    /// </summary>
    private SolverSpec Resolve(string name, SolverSpec[] defined)
    {
        bool isAlgorithm = Enum.GetNames<Algorithm>().Contains(name, StringComparer.OrdinalIgnoreCase);
        if (!isAlgorithm && defined.Concat(stored).FirstOrDefault(solver => solver.Name == name) is { } known)
        {
            return known with { Dropped = false };
        }

        Algorithm algorithm = OptionValue.Choice<Algorithm>("--solvers", name);
        (question with { Algorithm = algorithm }).Check();
        return new SolverSpec(OptionValue.NameOf(algorithm));
    }

    private SolverSpec Drop(string name)
    {
        SolverSpec solver = Array.Find(stored, known => known.Name == name)
            ?? throw OptionValue.Refusal(
                "--drop",
                name,
                $"one of the folder's solvers ({string.Join(", ", stored.Select(known => known.Name))})"
            );
        return solver with { Dropped = true };
    }
}
