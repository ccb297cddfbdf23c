using System.Text.RegularExpressions;
using SpColor.CommandLine;
using SpColor.Harness.Running;

namespace SpColor.Harness.Clusters;

/// <summary>A submitted job. Its id means nothing on another cluster.</summary>
internal sealed partial record SlurmJob(string Id, string? Cluster)
{
    public string[] ClusterOption => Cluster is null ? [] : [$"--clusters={Cluster}"];

    /// <summary>Whether it, or any task of it, is waiting or running.</summary>
    public bool IsQueued
    {
        get
        {
            (int exitCode, string output, string errors) = Programs.Try([
                "squeue",
                .. ClusterOption,
                "--noheader",
                "--format=%F",
                $"--jobs={Id}",
            ]);

            // Slurm forgets a job some minutes after its end.
            return exitCode == 0 || errors.Contains("Invalid job id", StringComparison.Ordinal)
                ? output.Split('\n').Contains(Id)
                : throw new UserError($"squeue cannot tell whether job {Id} has ended: {errors}");
        }
    }

    /// <summary>From what <c>sbatch --parsable</c> prints. Null if that has no job.</summary>
    public static SlurmJob? Parse(string printed) =>
        JobLine().Matches(printed).LastOrDefault() is { } line
            ? new SlurmJob(line.Groups[1].Value, line.Groups[2].Success ? line.Groups[2].Value : null)
            : null;

    public override string ToString() => Cluster is null ? Id : $"{Id};{Cluster}";

    [GeneratedRegex(@"^(\d+)(?:;(.+))?$", RegexOptions.Multiline)]
    private static partial Regex JobLine();
}
