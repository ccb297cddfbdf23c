namespace SpColor.Formats;

/// <summary>An edge a line with no header, split by spaces, commas or semicolons.</summary>
internal static class EdgeListReader
{
    private const string CommentMarks = "#%";

    public static void Read(ReadContext context)
    {
        Tokenizer tokens = context.Tokens;
        tokens.IsSpreadsheet = true;
        context.DeclareNothing();
        while (context.NextContentLine(CommentMarks))
        {
            // Spreadsheets may start with a "sep=;" line.
            if (tokens.IsWord("c") || tokens.IsWord("sep="))
            {
                tokens.SkipLine();
            }
            else if (tokens.Current == Token.Word && context.Builder.ConstraintCount == 0)
            {
                throw context.Error($"expected a vertex number, found '{tokens.Text}'; if this line is a title or a header, put # before it");
            }
            else
            {
                context.TakeEdgeLine(CommentMarks);
            }
        }

        if (context.Builder.ConstraintCount == 0)
        {
            throw context.Error("the input is empty: it has no edges");
        }
    }
}
