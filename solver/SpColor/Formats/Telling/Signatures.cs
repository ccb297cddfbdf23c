using System.Text.RegularExpressions;
using SpColor.Formats.Lists;
using SpColor.Formats.Readers;

namespace SpColor.Formats.Telling;

/// <summary>The marks by which a file says what it is. No option overrules them.</summary>
internal static partial class Signatures
{
    /// <summary>Null if the text has none.</summary>
    public static Finding? Find(Glimpse start, ReadOptions options)
    {
        Mark? mark = BinaryCol(start)
            ?? ProblemLine(start, options)
            ?? MatrixMarket(start, options)
            ?? Qubo(start)
            ?? Json(start)
            ?? GraphKeyword(start)
            ?? Konect(start, options);
        if (mark is null)
        {
            return null;
        }

        if (options.Format is not { } asked)
        {
            return new Finding(mark.Readers[0]);
        }

        return Array.Find(mark.Readers, reader => reader.Format == asked) is { } chosen
            ? new Finding(chosen)
            : Finding.Refusal(
                $"{mark.Evidence}, but the format asked for is {FormatReader.NameOf(asked)}; drop --format",
                mark.Line
            );
    }

    private static Mark? BinaryCol(Glimpse start) =>
        BinaryColReader.Fits(start.Bytes) ? new("this is a binary DIMACS graph", [FormatReader.BinaryCol]) : null;

    /// <summary>Among names, a line as short as <c>p edge</c> is an edge.</summary>
    private static Mark? ProblemLine(Glimpse start, ReadOptions options)
    {
        if (
            start.FirstStatement is not { Cells: ["p" or "P", string word, ..] } line
            || (options.Labels && line.Cells.Length < 4)
        )
        {
            return null;
        }

        FormatReader[] readers = word.ToLowerInvariant() switch
        {
            "hcnf" => [FormatReader.Hcnf],
            "cnf" => [FormatReader.Cnf, FormatReader.Hcnf],
            "wcnf" => [FormatReader.Wcnf],
            "qubo" => [FormatReader.Qubo],
            "edge" or "edges" or "col" => [FormatReader.Col],
            "hs" or "tw" or "td" or "tdp" or "tww" or "cep" or "ds" or "ocr" => [FormatReader.Pace],
            _ => [],
        };
        return readers.Length == 0 ? null : new($"the header says '{word}'", readers, line.Number);
    }

    /// <summary>Some collections keep the banner above an edge list, and turn the size into a comment.</summary>
    private static Mark? MatrixMarket(Glimpse start, ReadOptions options)
    {
        if (MatrixMarketReader.BannerOf(start).Length == 0)
        {
            return null;
        }

        bool isList = start.Lines is [{ Cells.Length: 2 }, ..] && CommentedSize().IsMatch(start.Text);
        bool isWeightedList =
            options.Format is InstanceFormat.Graph
            && CommentedSize().Match(start.Text) is { Success: true } size
            && start.Lines is [var first, ..]
            && !first.Cells.SequenceEqual(size.Groups["count"].Captures.Select(count => count.Value));
        return isList || isWeightedList
            ? null
            : new("this is a MatrixMarket file", [FormatReader.Mtx, FormatReader.Rows]);
    }

    private static Mark? Qubo(Glimpse start) =>
        QuboReader.IsMarked(start) ? new("this is a QUBO or an Ising model", [FormatReader.Qubo]) : null;

    private static Mark? Json(Glimpse start) =>
        start.Text.AsSpan().TrimStart() is not ['{', .. var rest] || rest.TrimStart() is not ([] or ['"' or '}', ..])
            ? null
        : JsonKeys.AreOfNodeLink(start.Bytes) ? new("this is JSON", [FormatReader.NodeLink, FormatReader.Hif])
        : new("this is JSON", [FormatReader.Hif, FormatReader.NodeLink]);

    private static Mark? GraphKeyword(Glimpse start)
    {
        GroupCollection found = GraphKeywords().Match(start.Text).Groups;
        return found["graphml"].Success ? new("this is GraphML", [FormatReader.GraphML])
            : found["gexf"].Success ? new("this is GEXF", [FormatReader.Gexf])
            : found["gml"].Success ? new("this is GML", [FormatReader.Gml])
            : found["pajek"].Success ? new("this is a Pajek network", [FormatReader.Pajek])
            : found["graph6"].Success ? new("this is graph6 or sparse6", [FormatReader.Graph6])
            : null;
    }

    /// <summary>Most KONECT files mean the same as a plain list, and may be read as one.</summary>
    private static Mark? Konect(Glimpse start, ReadOptions options)
    {
        bool asksForNothing = options is { Format: null, Labels: false, ChoosesColumns: false };
        return KonectReader.Fits(start) && (asksForNothing || !KonectReader.IsPlainList(start))
            ? new("this is a bipartite or dynamic KONECT graph", [FormatReader.Konect])
            : null;
    }

    [GeneratedRegex(@"\A(?>\s*%.*)*?\s*%(?:[ \t]*(?<count>[0-9]+)\b){2,3}[ \t]*[\r\n](?>\s*)[0-9]")]
    private static partial Regex CommentedSize();

    /// <summary>Each may follow its format's comments. GML may have other keys before its graph.</summary>
    [GeneratedRegex(
        """
            \A(?:
              (?>\s+ | <\?(?s:.*?)\?> | <!--(?s:.*?)--> | <!DOCTYPE(?:[^\[>]|\[[^\]]*\])*>)*
              <(?:\w+:)?(?: (?<graphml>graphml) | (?<gexf>gexf) )[\s>]
            | (?>\s+ | \#[^\r\n]* | (?!graph\b)[A-Za-z]\w*\s+(?:"[^"]*"|[-+.0-9]+))* (?<gml>graph)\s*\[(?=\s|\w+\s|\])
            | (?>\s+ | %[^\r\n]*)* (?<pajek>\*(?i:vertices|network))\b
            | \s* (?<graph6>>>(?:graph|sparse|digraph)6<<)
            )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex GraphKeywords();

    /// <param name="Evidence">For the refusal of another format.</param>
    /// <param name="Readers">Those that may be asked for. The first needs no option.</param>
    /// <param name="Line">Where it stands.</param>
    private sealed record Mark(string Evidence, FormatReader[] Readers, long Line = 1);
}
