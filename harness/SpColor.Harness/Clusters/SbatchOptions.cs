using System.Text.RegularExpressions;
using SpColor.CommandLine;

namespace SpColor.Harness.Clusters;

/// <summary>The options that the user passes on to sbatch, and what the harness must know about them.</summary>
internal sealed partial class SbatchOptions
{
    public SbatchOptions(IReadOnlyList<string> words)
    {
        Waits = words.Any(Wait().IsMatch);
        Words =
        [
            .. words.Where(word => word is not ("--wait" or "-W")).Select(word => Wait().Replace(word, "${start}")),
        ];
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

    /// <summary>Without <c>--wait</c>, with which the array would end before its report job could be submitted.</summary>
    public IReadOnlyList<string> Words { get; }

    public bool Waits { get; }

    /// <summary>Whether sbatch only says when the job would start.</summary>
    public bool IsTestOnly => Words.Any(word => word.StartsWith("--test", StringComparison.Ordinal));

    /// <summary>The clusters named with -M, or none for the local one.</summary>
    public string[] Clusters => ListOf(ClusterOption(), "SBATCH_CLUSTERS");

    /// <summary>Those named with -p, or none for the default one.</summary>
    public string[] Partitions => ListOf(PartitionOption(), "SBATCH_PARTITION");

    public bool HasTimeLimit => ListOf(TimeOption(), "SBATCH_TIMELIMIT").Length > 0;

    // sbatch takes any unambiguous start of a long option.
    [GeneratedRegex(@"^(-a|--ar|--wr)")]
    private static partial Regex Reserved();

    [GeneratedRegex(@"^(-[HOsvW]*Q|--qu)")]
    private static partial Regex Quiet();

    [GeneratedRegex(@"^(?:-M\n?|--clusters?[=\n])(.+)$", RegexOptions.Multiline)]
    private static partial Regex ClusterOption();

    [GeneratedRegex(@"^(?:-p\n?|--part\w*[=\n])(.+)$", RegexOptions.Multiline)]
    private static partial Regex PartitionOption();

    [GeneratedRegex(@"^(?:-t\n?|--time(?:-m\w*)?[=\n])(.+)$", RegexOptions.Multiline)]
    private static partial Regex TimeOption();

    [GeneratedRegex(@"^(?:--wait$|(?<start>-[HOsv]*)W)")]
    private static partial Regex Wait();

    /// <summary>The option's last value, or else that of the variable which sbatch reads for it.</summary>
    private string[] ListOf(Regex option, string variable)
    {
        string? value = option.Matches(string.Join('\n', Words)).LastOrDefault()?.Groups[1].Value;
        return (value ?? Environment.GetEnvironmentVariable(variable) ?? "").Split(
            ',',
            StringSplitOptions.RemoveEmptyEntries
        );
    }
}
