using System.Globalization;
using System.Text.RegularExpressions;
using SpColor.Harness.Running;

namespace SpColor.Harness.Clusters;

/// <summary>What <c>scontrol</c> says of every cluster and partition that a job might go to.</summary>
internal sealed partial class ClusterLimits(SbatchOptions options)
{
    /// <summary>The most tasks that an array indexed from 0 may have.</summary>
    public int Tasks => TasksIn(Show("config"));

    /// <summary>A job that asks for more would wait for ever. Null if there is no limit.</summary>
    public int? Minutes => MinutesIn(Show("partition", "--oneliner"), options.Partitions);

    public static int TasksIn(string configuration) =>
        ArrayLimit().Matches(configuration).Select(match => NumberOf(match.Groups[1])).DefaultIfEmpty(1001).Min();

    public static int? MinutesIn(string partitions, string[] chosen) =>
        partitions
            .Split('\n')
            .Select(line => line.Split(' '))
            .Where(fields =>
                chosen.Length == 0
                    ? fields.Contains("Default=YES")
                    : chosen.Any(name => fields.Contains($"PartitionName={name}"))
            )
            .SelectMany(fields => fields.Select(setting => TimeLimit().Match(setting)))
            .Where(match => match.Success)
            .Min(match =>
                (int?)
                    new TimeSpan(
                        NumberOf(match.Groups[1]),
                        NumberOf(match.Groups[2]),
                        NumberOf(match.Groups[3]),
                        0
                    ).TotalMinutes
            );

    private static int NumberOf(Group digits) =>
        digits.Success ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"(?:^MaxArraySize\s*=\s*|max_array_tasks=)(\d+)", RegexOptions.Multiline)]
    private static partial Regex ArrayLimit();

    [GeneratedRegex(@"^MaxTime=(?:(\d+)-)?(\d+):(\d+):\d+$")]
    private static partial Regex TimeLimit();

    private string Show(params string[] what) =>
        options.Clusters is [] or ["all"]
            ? Programs.Call(["scontrol", "show", .. what])
            : string.Join(
                '\n',
                options.Clusters.Select(cluster =>
                    Programs.Call(["scontrol", $"--clusters={cluster}", "show", .. what])
                )
            );
}
