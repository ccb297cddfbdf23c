using System.Text.RegularExpressions;

namespace SpColor.Tests.Support;

internal static class Spelled
{
    /// <summary>From options as the command line has them.</summary>
    public static ReadOptions Options(string options, Action<string>? onRemark = null) =>
        new()
        {
            Format = ValueOf("--format", options) is { } format
                ? Enum.Parse<InstanceFormat>(format, ignoreCase: true)
                : null,
            Columns = ValueOf("--columns", options)?.Split(','),
            Labels = options.Contains("--labels", StringComparison.Ordinal),
            Relaxed = options.Contains("--relaxed", StringComparison.Ordinal),
            IgnoreLoops = options.Contains("--ignore-loops", StringComparison.Ordinal),
            OnRemark = onRemark,
        };

    private static string? ValueOf(string option, string options) =>
        Regex.Match(options, option + @" ([\w,]+)") is { Success: true } match ? match.Groups[1].Value : null;
}
