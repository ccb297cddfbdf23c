using System.Runtime.InteropServices;
using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>How and where some trials were run, for the report.</summary>
internal sealed record RunRecord(string Command, string Harness, string Solver, string Hardware)
{
    public static RunRecord Here(string command, string solverVersion) =>
        new(
            command,
            $"spcolor-harness {OptionParser.Version} on {RuntimeInformation.FrameworkDescription}",
            solverVersion,
            DescribeHardware()
        );

    public static string DescribeHardware()
    {
        const string CpuInfo = "/proc/cpuinfo";
        string? model = File.Exists(CpuInfo)
            ? File.ReadLines(CpuInfo)
                .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
                ?.Split(':', 2)[1]
                .Trim()
            : null;
        double gibibytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (double)(1 << 30);
        return $"{model ?? RuntimeInformation.ProcessArchitecture.ToString()}, {Environment.ProcessorCount} cores, {gibibytes:F0} GiB, {RuntimeInformation.OSDescription}";
    }
}
