using SpColor.Problems;

namespace SpColor.Formats;

/// <summary>The body of a DIMACS graph: <c>e U V</c> lines.</summary>
internal static class ColReader
{
    private const string CommentMarks = "c%#";

    public static void Read(ReadContext context)
    {
        context.Note("this is a graph; it is colored with two colors");
        Tokenizer tokens = context.Tokens;
        long lastLine = tokens.Line;
        while (context.NextContentLine(CommentMarks))
        {
            lastLine = tokens.Line;
            if (tokens.IsWord("n"))
            {
                // A vertex's weight, which has no bearing on coloring.
                tokens.SkipLine();
                continue;
            }

            if (!tokens.IsWord("e"))
            {
                throw context.Unexpected("an edge as 'e U V'");
            }

            tokens.Next();
            context.TakeVertex();
            context.TakeVertex();
            context.ExpectLineEnd(CommentMarks);
            context.Close(ConstraintKind.NotAllEqual);
        }

        context.CheckCounts(lastLine);
    }
}
