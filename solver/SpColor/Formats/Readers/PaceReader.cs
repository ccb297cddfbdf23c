namespace SpColor.Formats.Readers;

/// <summary>The body of a PACE hitting-set file: an edge a line.</summary>
internal static class PaceReader
{
    private const string CommentMarks = "c%#";

    public static void Read(ReadContext context)
    {
        long lastLine = context.Tokens.Line;
        while (context.NextContentLine(CommentMarks))
        {
            lastLine = context.Tokens.Line;
            context.TakeEdgeLine(CommentMarks);
        }

        context.CheckCounts(lastLine);
    }
}
