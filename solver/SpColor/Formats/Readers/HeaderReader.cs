namespace SpColor.Formats.Readers;

/// <summary>Reads the <c>p</c> line of a DIMACS or PACE file.</summary>
internal static class HeaderReader
{
    /// <summary>Starts before the header, and moves to its first count. Returns the word after the <c>p</c>.</summary>
    public static string ReadProblem(ReadContext context)
    {
        if (!context.NextContentLine(ReadContext.CommentMarks) || !context.Tokens.IsWord("p"))
        {
            throw context.Unexpected("a header that starts with 'p'");
        }

        context.Tokens.Next();
        string problem = context.Tokens.Text.ToLowerInvariant();
        context.Tokens.Next();
        return problem;
    }

    public static void ReadCounts(ReadContext context)
    {
        long variables = context.TakeCount("variables", Instance.MaxVariables);
        context.Declare(variables, context.TakeCount("constraints", Instance.MaxConstraints));
    }
}
