using System.Text.RegularExpressions;
using SpColor.CommandLine;

namespace SpColor.Harness.Running;

/// <summary>The options that the user passes on to sbatch, and what the harness must know about them.</summary>
internal sealed partial class SbatchOptions
{
    public SbatchOptions(IReadOnlyList<string> words)
    {
        Words = words;
        if (words.FirstOrDefault(word => Reserved().IsMatch(word)) is { } reserved)
        {
            throw new UserError(
                $"the harness sets sbatch's '{reserved}' itself; use --tasks and --max-running to shape the array"
            );
        }

        if (words.FirstOrDefault(word => Quiet().IsMatch(word)) is { } quiet)
        {
            throw new UserError($"with '{quiet}' sbatch prints no job id, which the report job needs; drop it");
        }
    }

    public IReadOnlyList<string> Words { get; }

    /// <summary>Whether sbatch only says when the job would start.</summary>
    public bool IsTestOnly => Words.Any(word => word.StartsWith("--test", StringComparison.Ordinal));

    /// <summary>The clusters named with -M, or none for the local one.</summary>
    public string[] Clusters
    {
        get
        {
            Match? last = ClusterOption().Matches(string.Join('\n', Words)).LastOrDefault();
            return last?.Groups[1].Value.Split(',') ?? [];
        }
    }

    // sbatch takes any unambiguous start of a long option.
    [GeneratedRegex(@"^(-a|--ar|--wr)")]
    private static partial Regex Reserved();

    [GeneratedRegex(@"^(-[HOsvW]*Q|--qu)")]
    private static partial Regex Quiet();

    [GeneratedRegex(@"^(?:-M\n?|--clusters?[=\n])(.+)$", RegexOptions.Multiline)]
    private static partial Regex ClusterOption();
}
