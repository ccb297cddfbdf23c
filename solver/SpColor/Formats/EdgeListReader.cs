using SpColor.Problems;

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
        while (tokens.Next() != Token.EndOfFile)
        {
            SkipComment(context);

            // Spreadsheets may start with a "sep=;" line.
            if (tokens.AtLineEnd || tokens.IsWord("c") || tokens.IsWord("sep="))
            {
                tokens.SkipLine();
                continue;
            }

            if (tokens.Current == Token.Word && context.Builder.ConstraintCount == 0)
            {
                throw context.Error(
                    $"expected a vertex number, found '{tokens.Text}'; if this line is a title or a header, put # before it"
                );
            }

            while (!tokens.AtLineEnd)
            {
                context.TakeVertex();
                SkipComment(context);
            }

            context.Close(ConstraintKind.NotAllEqual);
        }

        if (context.Builder.ConstraintCount == 0)
        {
            throw context.Error("the input is empty: it has no edges");
        }
    }

    /// <summary>A cell such as #N/A or #REF! looks like a comment, but stands where a vertex should.</summary>
    private static void SkipComment(ReadContext context)
    {
        Tokenizer tokens = context.Tokens;
        bool isErrorCell =
            tokens.IsWord("#N/A")
            || (
                tokens.Current == Token.Word
                && tokens.Bytes is [(byte)'#', >= (byte)'A' and <= (byte)'Z', .., (byte)'!' or (byte)'?']
            );
        if (isErrorCell)
        {
            throw context.Error($"expected a vertex number, found the spreadsheet error '{tokens.Text}'");
        }

        context.SkipComment(CommentMarks);
    }
}
