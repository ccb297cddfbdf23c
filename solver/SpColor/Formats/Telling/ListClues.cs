using SpColor.Formats.Lists;

namespace SpColor.Formats.Telling;

/// <summary>What the first lines of a file without a keyword say about its format.</summary>
internal sealed class ListClues
{
    private readonly Glimpse glimpse;
    private readonly Glimpse.Line[] lines;
    private readonly Glimpse.Line[] body;

    public ListClues(Glimpse glimpse)
    {
        this.glimpse = glimpse;
        lines = [.. glimpse.Lines.Where(line => !line.StartsWithC).Select(WithoutComment)];
        body = [.. lines.Skip(1)];
    }

    public long FirstLine => IsBlank ? 1 : lines[0].Number;

    /// <summary>Whether the first line could be an hMETIS header.</summary>
    public bool HasHmetisHeader =>
        HasCounts && (lines[0].Cells.Length == 2 || (lines[0].Cells.Length == 3 && lines[0][2] is 0 or 1 or 10 or 11));

    public bool HasTwoCounts => HasCounts && lines[0].Cells.Length == 2;

    /// <summary>Whether hMETIS fits, as far as can be seen.</summary>
    public bool FitsHmetis =>
        HasTwoCounts
        && HasLineCount(lines[0][0])
        && body.All(line => line.IsIntegers && AreVertices(line, line.Cells.Length, lines[0][1]));

    /// <summary>Whether two counts are followed by triples whose first two numbers the first count covers.</summary>
    public bool HasGsetShape =>
        HasTwoCounts
        && body.Length > 0
        && body.All(line => line.Cells.Length == 3 && AreVertices(line, 2, lines[0][0]));

    /// <summary>Whether it has that shape with weights of 1 and -1, whatever its count of edges.</summary>
    public bool LooksLikeGset => HasGsetShape && body.All(line => line[2] is 1 or -1);

    public bool HasGsetCount => HasTwoCounts && HasLineCount(lines[0][1]);

    /// <summary>Whether the two counts would give the same number of edges in hMETIS and in Gset.</summary>
    public bool HasEqualCounts => HasTwoCounts && lines[0][0] == lines[0][1];

    /// <summary>Whether the first line is as wide as all others, as it would be in a bare list.</summary>
    public bool IsEven => body.Length > 0 && body.All(line => line.Cells.Length == lines[0].Cells.Length);

    /// <summary>Whether every line ends in a 0 and has no other, like clauses without their header.</summary>
    public bool EndsInZeros =>
        !IsBlank && lines.All(line => line.Cells.Length > 1 && Array.IndexOf(line.Cells, "0") == line.Cells.Length - 1);

    /// <summary>Whether every line is a weight or an h, literals and a 0. A last line that is cut short is for the reader to refuse.</summary>
    public bool AreWeightedClauses =>
        !IsBlank
        && lines
            .Take(HasHardClause ? Math.Max(glimpse.IsWhole ? 1 : 0, lines.Length - 1) : lines.Length)
            .All(IsWeightedClause);

    public bool HasHardClause => lines.Any(line => line.Cells[0] == "h");

    /// <summary>Whether the lines after the first hold positive whole numbers and nothing else.</summary>
    public bool HasOnlyPlainVertices =>
        body.All(line =>
            line.IsIntegers
            && line[0] >= 0
            && line.Cells.Skip(HasTwoCounts ? 0 : 1).All(cell => Numerals.Integer(cell) > 0)
        );

    /// <summary>
    /// Whether it is a list of numbered pairs whose first line is surely an edge.
    /// </summary>
    public bool IsSurelyGraph
    {
        get
        {
            if (IsBlank || lines.Length < glimpse.Lines.Length || HasNames)
            {
                return false;
            }

            bool isFromSnap = glimpse.Text.Contains("# FromNodeId", StringComparison.Ordinal);
            bool cannotBeCounts = lines[0].IsDelimited || (body.Length > 0 && (lines[0][0] == 0 || lines[0][1] == 0));
            return lines[0].HasAttributes || isFromSnap || (ArePairs && cannotBeCounts && !EndsInZeros);
        }
    }

    private bool IsBlank => lines.Length == 0;

    private bool HasCounts =>
        !IsBlank
        && lines[0] is { IsIntegers: true, IsDelimited: false, HasAttributes: false }
        && lines[0][0] >= 0
        && lines[0][1] >= 0;

    private bool ArePairs => lines.All(line => line.Cells.Length == 2);

    /// <summary>Words in the first line alone are a title, and not names.</summary>
    private bool HasNames =>
        (body.Length > 0 ? body : lines).Any(line => line.Cells.Take(2).Any(cell => !Numerals.IsReal(cell)));

    /// <summary>In hMETIS, a word that starts with c begins a comment at the end of a line too.</summary>
    private static Glimpse.Line WithoutComment(Glimpse.Line line)
    {
        int word = Array.FindIndex(line.Cells, cell => Numerals.Integer(cell) is null);
        return word >= 2 && line.Cells[word][0] is 'c' or 'C' ? line with { Cells = line.Cells[..word] } : line;
    }

    private bool IsWeightedClause(Glimpse.Line line) =>
        line is { Cells: [string first, .., "0"], IsDelimited: false, HasAttributes: false }
        && (first == "h" || Numerals.Real(first) > 0 || (first == "0" && (line.Cells.Length > 2 || HasHardClause)));

    private static bool AreVertices(Glimpse.Line line, int count, long? highest) =>
        Enumerable.Range(0, count).All(index => line[index] >= 1 && line[index] <= highest);

    private bool HasLineCount(long? declared) => glimpse.IsWhole ? body.Length == declared : body.Length <= declared;
}
