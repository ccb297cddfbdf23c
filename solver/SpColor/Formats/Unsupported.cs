using System.Text.RegularExpressions;

namespace SpColor.Formats;

/// <summary>Text formats that are recognized and not read.</summary>
internal static partial class Unsupported
{
    public const string Quantified = "quantified formulas (QDIMACS) are not supported";
    public const string Incremental =
        "incremental CNF is not supported; write each set of assumptions as unit clauses in a file of its own";

    /// <summary>Why a graph file that starts with this text cannot be read, or null.</summary>
    public static string? GraphFormatOf(string start)
    {
        Match match = GraphSignature().Match(start);
        string? format = match.Groups.Values.Skip(1).FirstOrDefault(group => group.Success)?.Name;
        return format is null
            ? null
            : $"{format.Replace('_', ' ')} files are not supported; export the graph as an edge list";
    }

    [GeneratedRegex(
        """
            \A\s*(?:
              (?<GraphML_and_GEXF><(?:\?xml|graphml|gexf)\b)
            | (?<GML>(?:Creator\ ".*\s*)?graph\s*\[)
            | (?<Graphviz>(?:strict\ )?(?:di)?graph(?:\ +\S+)?\s*\{(?!['}]))
            | (?<Pajek>\*(?i:vertices|network)\b)
            | (?<adjacency_list>\#.*\s*\#\ GMT\ )
            )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex GraphSignature();
}
