using SpColor.Formats.Text;

namespace SpColor.Formats.Readers;

/// <summary>Reads the <c>p</c> line of a DIMACS or PACE file.</summary>
internal static class HeaderReader
{
    public const string CommentMarks = "c%#";

    /// <summary>The format that a <c>p</c> line names with this word, or null.</summary>
    public static InstanceFormat? FormatNamed(string word) =>
        word.ToLowerInvariant() switch
        {
            "hcnf" => InstanceFormat.Hcnf,
            "cnf" => InstanceFormat.Cnf,
            "wcnf" => InstanceFormat.Wcnf,
            "hs" => InstanceFormat.Pace,
            "edge" or "edges" or "col" => InstanceFormat.Col,
            _ => null,
        };

    /// <summary>Starts at the <c>p</c>, and returns the format to read the body in. The counts of WCNF are left to its reader.</summary>
    public static InstanceFormat Read(ReadContext context, InstanceFormat? requested)
    {
        Tokenizer tokens = context.Tokens;
        tokens.Next();
        if (tokens.IsWord("inccnf"))
        {
            throw context.Error(Unsupported.Incremental);
        }

        InstanceFormat? named = tokens.Current == Token.Word ? FormatNamed(tokens.Text) : null;
        InstanceFormat format = named ?? throw context.Unexpected("hcnf, cnf, wcnf, hs, edge or col in the header");
        bool readsClausesAsEdges = format == InstanceFormat.Cnf && requested == InstanceFormat.Hcnf;
        if (requested is { } other && other != format && !readsClausesAsEdges)
        {
            throw context.Error(
                $"the header says '{tokens.Text}' but the format asked for is {other.ToString().ToLowerInvariant()}; drop --format or correct the header"
            );
        }

        if (format == InstanceFormat.Wcnf)
        {
            return format;
        }

        tokens.Next();
        long variables = context.TakeCount("variables", Instance.MaxVariables);
        long constraints = context.TakeCount("constraints", Instance.MaxConstraints);
        context.Declare(variables, constraints);
        if (format is not (InstanceFormat.Hcnf or InstanceFormat.Cnf))
        {
            context.ExpectLineEnd(CommentMarks);
        }

        return requested ?? format;
    }
}
