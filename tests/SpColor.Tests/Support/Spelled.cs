using System.Text.RegularExpressions;

namespace SpColor.Tests.Support;

internal static class Spelled
{
    /// <summary>From options as the command line has them.</summary>
    public static ReadOptions Options(
        string options,
        Action<string>? onRemark = null,
        Action<string, string>? onDoubt = null
    ) =>
        new()
        {
            Format = ValueOf("--format", options) is { } format
                ? Enum.Parse<InstanceFormat>(format.Replace("-", "", StringComparison.Ordinal), ignoreCase: true)
                : null,
            Columns = ValueOf("--columns", options)?.Split(','),
            Group = ValueOf("--group", options),
            Weights = options.Contains("--weights", StringComparison.Ordinal),
            Maximize = options.Contains("--maximize", StringComparison.Ordinal),
            Strong = options.Contains("--strong", StringComparison.Ordinal),
            Labels = options.Contains("--labels", StringComparison.Ordinal),
            Relaxed = options.Contains("--relaxed", StringComparison.Ordinal),
            IgnoreLoops = options.Contains("--ignore-loops", StringComparison.Ordinal),
            OnRemark = onRemark,
            OnDoubt = onDoubt,
        };

    /// <summary>The vertices' names, and then the edges in those, each with its weight if there are weights.</summary>
    public static string ByNames(Instance instance)
    {
        string Edge(int edge) =>
            string.Join('-', instance.LiteralsOf(edge).Select(vertex => instance.NameOf(Math.Abs(vertex))))
            + (instance.HasWeights ? $":{instance.WeightOf(edge)}" : "");
        IEnumerable<string> names = Enumerable.Range(1, instance.VariableCount).Select(instance.NameOf);
        return $"{string.Join(' ', names)} | {string.Join(' ', Enumerable.Range(0, instance.ConstraintCount).Select(Edge))}";
    }

    private static string? ValueOf(string option, string options) =>
        Regex.Match(options, option + @" ([\w,-]+)") is { Success: true } match ? match.Groups[1].Value : null;
}
