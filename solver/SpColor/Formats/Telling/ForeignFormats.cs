using System.Text.RegularExpressions;
using SpColor.Formats.Lists;
using SpColor.Formats.Readers;

namespace SpColor.Formats.Telling;

/// <summary>Formats that are recognized and not read. As lists of names they would all give an answer.</summary>
internal static partial class ForeignFormats
{
    private const string ExportGraph = "export the graph as GraphML or as an edge list";
    private const string ExportTable = "export the table as CSV";

    /// <summary>By the names of the groups in <see cref="Marks"/>.</summary>
    private static readonly (string Group, string What, string Remedy)[] Marked =
    [
        ("graphviz", "Graphviz", ExportGraph),
        ("opb", "a pseudo-Boolean problem in OPB", "encode it as CNF or WCNF"),
        ("harwell", "a Harwell-Boeing or Rutherford-Boeing matrix", "write it as MatrixMarket"),
        ("adjlist", "an adjacency list of networkx", ExportGraph),
        ("leda", "a LEDA graph", ExportGraph),
        ("ucinet", "UCINET's DL", ExportGraph),
        ("gdf", "GDF", ExportGraph),
        ("tgf", "the Trivial Graph Format", ExportGraph),
        ("smt", "SMT-LIB", "encode it as CNF"),
        ("aiger", "an AIGER circuit", "encode it as CNF"),
        ("latex", "LaTeX", ExportTable),
        ("markup", "HTML, or XML other than GraphML and GEXF", $"{ExportGraph}, or {ExportTable}"),
        ("array", "a list or a set in JSON or Python", "write an edge a line, without brackets"),
        ("binary", "a binary file", $"{ExportGraph}, or {ExportTable}"),
    ];

    /// <summary>Null if the text is none of them. To name the columns is to say that a text without a mark is a list.</summary>
    public static Finding? Find(Glimpse start, ReadOptions options)
    {
        if (start.FirstStatement is { Cells: ["p" or "P", "inccnf" or "INCCNF", ..] } line)
        {
            return Finding.Refusal(DimacsReader.Incremental, line.Number);
        }

        GroupCollection groups = Marks().Match(start.Text).Groups;
        foreach ((string group, string what, string remedy) in Marked)
        {
            if (groups[group].Success)
            {
                return Unsupported(what, remedy);
            }
        }

        return options.ChoosesColumns ? null : OtherProblem(start) ?? ByShape(start);
    }

    private static Finding Unsupported(string what, string remedy) =>
        Finding.Refusal($"this is {what}, which is not supported; {remedy}");

    private static Finding? OtherProblem(Glimpse start) =>
        start.FirstStatement is { Cells: ["p", [>= 'a' and <= 'z', _, ..] problem, ..], IsDelimited: false } line
        && line[2] is not null
        && line[3] is not null
            ? Finding.Refusal(
                $"expected hcnf, cnf, wcnf, qubo, edge, col or one of PACE's problems in the header, found {Draft.Quote(problem)}",
                line.Number
            )
            : null;

    private static Finding? ByShape(Glimpse start)
    {
        if (IsLgl(start))
        {
            return Unsupported("LGL, with a vertex after each # and its neighbors below", ExportGraph);
        }

        if (HasInEachLine(start, cells => cells is [_, "--" or "->" or "<->" or "<-" or "=>", _, ..]))
        {
            return Unsupported("a list of arrows", "write just the two vertices of each edge");
        }

        if (HasInEachLine(start, cells => cells is [[.., not ':', ':'], ..] or [_, ":", ..]))
        {
            return Unsupported("a list of keys with their values or neighbors", ExportGraph);
        }

        return HasInEachLine(start, cells => cells[0] is ['|', ..] or ['+', '-', ..])
            ? Unsupported("a table drawn with bars", ExportTable)
            : null;
    }

    private static bool HasInEachLine(Glimpse start, Func<string[], bool> fits) =>
        start.Split(Separator.Space) is { Length: > 0 } lines && lines.All(line => fits(line.Cells));

    /// <summary>A neighbor may have a weight. The lines then look like pairs under comments, but for what the comments say.</summary>
    private static bool IsLgl(Glimpse start)
    {
        if (!start.Text.StartsWith("# ", StringComparison.Ordinal))
        {
            return false;
        }

        string[] lines = start.Text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        HashSet<string> heads = [];
        HashSet<string> neighbors = [];
        string head = "";
        bool hasWeights = false;
        foreach (
            string[] words in lines.Select(line =>
                line.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries)
            )
        )
        {
            if (words is ["#", string vertex])
            {
                heads.Add(head = vertex);
            }
            else if (words is [_] or [_, _] && words[0] != head && (words.Length == 1 || Numerals.IsReal(words[1])))
            {
                neighbors.Add(words[0]);
                hasWeights |= words.Length == 2;
            }
            else
            {
                return false;
            }
        }

        // One comment above pairs is common, whatever it says.
        bool areHeadsVertices = heads.Overlaps(neighbors) || heads.All(vertex => Numerals.IsReal(vertex));
        return neighbors.Count > 0 && (!hasWeights || (heads.Count > 1 && areHeadsVertices));
    }

    [GeneratedRegex(
        """
            \A(?:
              (?<graphviz> (?>\s+ | /\*(?s:.*?)\*/ | (?://|\#)[^\r\n]*)* (?i:strict\s+)? (?i:(?:di)?graph) (?:\s+(?:"[^"]*"|[^\s{]+))? \s*\{(?!['}]) )
            | (?<opb> \s*\*\s*\#variable= | (?>\s+ | \*[^\r\n]*)* (?: (?:min|max|soft):[^;]* | (?:\[[0-9]+\]\s*)? (?>[-+]?\s*[0-9]+\s+(?:~?[A-Za-z]\w*\s+)+)+ [<>]?=\s*[-+]?[0-9]+\s* ); )
            | (?<harwell> (?>[^\r\n]*)(?>\s+) (?>[0-9]+\s+){4,5} (?i:[rcpiq][suhzr][ae])\s+ (?>[0-9]+\s+){3,4} \( )
            | (?<adjlist> \s*\#(?>[^\r\n]*)(?>\s*)\#\ GMT\ )
            | (?>\s+ | \#[^\r\n]*)* (?<leda>LEDA\.GRAPH)
            | \s*(?<ucinet>(?i:dl[\s,]+n[rc]?\s*=))
            | \s*(?<gdf>nodedef>)
            | (?<tgf> (?>[01]\ +[^0-9\s][^\r\n]*\s+) (?>[0-9]+\ +[^\r\n]+\s+)* \#\s+[0-9]+\ +[0-9] )
            | (?>\s+ | ;[^\r\n]*)* (?<smt>\((?:set-|declare-))
            | (?<aiger>a[ai]g(?:\ [0-9]+){5})
            | \s*(?<latex>\\(?:begin|documentclass)\b)
            | \s*(?<markup><(?:\?xml|!|(?i:html|table|svg|div|style|stata_dta)[\s>]))
            | \s*(?<array>[\[{]\s*(?:[\[{(]|(?:"[^"]*"|'[^']*'|-?[0-9.]+)\s*,))
            | (?<binary>[^\x00-\x08]*[\x00-\x08])
            )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Marks();
}
