using SpColor.Formats.Text;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>Gset: <c>VERTICES EDGES</c>, then <c>U V WEIGHT</c> lines. A missing weight is 1.</summary>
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
            double weight = hasWeights.Value ? context.TakeReal("the weight of a Gset edge") : 1;
            if (Math.Abs(weight) != 1)
            {
                throw context.Error($"a Gset edge has the weight {weight}; only 1 and -1 are supported");
            }

            context.ExpectLineEnd(CommentMarks);
            context.Builder.Append(second ^ (weight < 0));
            context.CloseEdge();
        }

        context.CheckCounts(lastLine);
    }
}
