using SpColor.Formats.Text;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>Gset and rudy: <c>VERTICES EDGES</c>, then <c>U V WEIGHT</c> lines. A missing weight is 1.</summary>
internal static class GsetReader
{
    private const string CommentMarks = "c%#";

    /// <summary>Starts at the header's first number.</summary>
    public static void Read(ReadContext context, bool wasGuessed)
    {
        Tokenizer tokens = context.Tokens;
        long vertices = context.TakeCount("vertices", Instance.MaxVariables);
        context.Declare(vertices, context.TakeCount("edges", Instance.MaxConstraints));
        context.ExpectLineEnd(CommentMarks);
        if (wasGuessed)
        {
            context.Remedy =
                "correct this Gset header or pass --relaxed; if the lines are hyperedges, pass --format hmetis";
        }

        long lastLine = tokens.Line;
        bool? hasWeights = null;
        while (context.NextContentLine(CommentMarks))
        {
            lastLine = tokens.Line;
            context.Builder.Append(context.TakeVertex());
            Literal second = context.TakeVertex();
            context.SkipComment(CommentMarks);

            // A last line that was cut before its weight must not pass for weight 1.
            hasWeights ??= !tokens.AtLineEnd;
            context.Draft.OpenWeight = hasWeights.Value ? context.TakeWeight("the weight of a Gset edge") : Weight.One;
            context.ExpectLineEnd(CommentMarks);
            context.Builder.Append(second);
            context.CloseEdge();
        }

        context.CheckCounts(lastLine);
    }
}
