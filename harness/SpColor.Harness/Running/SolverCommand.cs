using System.Text.RegularExpressions;
using SpColor.CommandLine;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>A solver's command line, split into words before any path is put into them.</summary>
internal sealed partial class SolverCommand
{
    /// <summary>spcolor keeps its own time, so the harness steps in only if it is this late.</summary>
    private const double OwnSolverSlackSeconds = 1;

    private readonly string[] words;
    private readonly double timeout;

    public SolverCommand(SolverSpec solver, double timeout)
    {
        (Name, this.timeout) = (solver.Name, timeout);
        words = solver.Command is null
            ?
            [
                .. Programs.Solver(),
                "-q",
                "--algorithm",
                solver.Name,
                "--timeout",
                "{timeout}",
                "--seed",
                "{seed}",
                "{instance}",
            ]
            : [.. ShellWords.Split(solver.Command)];
        Limit = TimeSpan.FromSeconds(
            Math.Min(timeout + (solver.Command is null ? OwnSolverSlackSeconds : 0), int.MaxValue)
        );
        if (!Uses("cnf") && !Uses("instance"))
        {
            throw new UserError($"--external {Name}: the command needs {{cnf}} or {{instance}} where the file goes");
        }

        words[0] = Programs.Find(words[0])
            ?? throw new UserError(
                $"--external {Name}: cannot find the program '{words[0]}'; quote a path that has spaces"
            );
    }

    public string Name { get; }

    public TimeSpan Limit { get; }

    public bool Uses(string placeholder) =>
        words.Skip(1).Any(word => word.Contains($"{{{placeholder}}}", StringComparison.Ordinal));

    /// <summary>The solver's own seed is cut to nine digits, which every solver takes.</summary>
    public IEnumerable<string> For(string instancePath, string cnfPath, ulong instanceSeed) =>
        words
            .Skip(1)
            .Select(word =>
                Placeholder()
                    .Replace(word, match => match.Value switch
                        {
                            "{cnf}" => cnfPath,
                            "{instance}" => instancePath,
                            "{seed}" => $"{instanceSeed % 1_000_000_000}",
                            _ => $"{timeout}",
                        })
            )
            .Prepend(words[0]);

    [GeneratedRegex(@"\{(cnf|instance|seed|timeout)\}")]
    private static partial Regex Placeholder();
}
