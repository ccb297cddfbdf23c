namespace SpColor.Formats;

/// <summary>Finds a file's header and tells its format.</summary>
internal static class HeaderReader
{
    private const string CommentMarks = "c%#";

    /// <summary>Consumes a <c>p</c> line, or stops at the first number of an hMETIS header.</summary>
    public static InstanceFormat Read(ReadContext context, InstanceFormat? requested)
    {
        Tokenizer tokens = context.Tokens;
        if (!context.NextContentLine(CommentMarks))
        {
            throw context.Error("the input is empty: it has no header and no constraints");
        }

        if (tokens.Current == Token.Number && tokens.Number >= 0 && requested is null or InstanceFormat.Hmetis)
        {
            return InstanceFormat.Hmetis;
        }

        if (!tokens.IsWord("p"))
        {
            throw Missing(context);
        }

        tokens.Next();
        InstanceFormat format = NamedFormat(context);
        if (requested is { } other && other != format)
        {
            throw context.Error(
                $"the header says '{tokens.Text}' but the format asked for is {other.ToString().ToLowerInvariant()}; drop --format or correct the header"
            );
        }

        tokens.Next();
        context.Declare(
            context.TakeCount("variables", Instance.MaxVariables),
            context.TakeCount("constraints", Instance.MaxConstraints)
        );

        if (format is not (InstanceFormat.Hcnf or InstanceFormat.Cnf))
        {
            context.ExpectLineEnd(CommentMarks);
        }

        return format;
    }

    public static InstanceFormatException Missing(ReadContext context) =>
        context.Error(
            context.Tokens.IsWord("h")
                ? "weighted (wcnf) instances are not supported"
                : "no header: expected 'p hcnf VERTICES EDGES', 'p cnf', 'p hs', 'p edge' or the two counts of hMETIS; for a bare list of edges pass --format edges"
        );

    private static InstanceFormat NamedFormat(ReadContext context) =>
        (context.Tokens.Current == Token.Word ? context.Tokens.Text.ToLowerInvariant() : "") switch
        {
            "hcnf" => InstanceFormat.Hcnf,
            "cnf" => InstanceFormat.Cnf,
            "hs" => InstanceFormat.Pace,
            "edge" or "edges" or "col" => InstanceFormat.Col,
            "wcnf" => throw context.Error(
                "weighted (wcnf) instances are not supported; drop the weights and use --minimize"
            ),
            _ => throw context.Unexpected("hcnf, cnf, hs, edge or col in the header"),
        };
}
