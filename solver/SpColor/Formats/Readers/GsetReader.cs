using SpColor.Formats.Text;
using SpColor.Formats.Weights;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>Gset and rudy: <c>VERTICES EDGES</c>, then <c>U V WEIGHT</c> lines. A missing weight is 1.</summary>
internal static class GsetReader
{
    public static Instance Read(Input input)
    {
        var context = new ReadContext(input.Text, input.Draft)
        {
            CountsFromZero = input
                .Start.Lines.Where(line => !line.StartsWithC)
                .Skip(1)
                .Any(line => line[0] == 0 || line[1] == 0),
            Remedy = "correct this Gset header or pass --relaxed",
        };
        Tokenizer tokens = context.Tokens;
        context.NextContentLine(ReadContext.CommentMarks);
        long vertices = context.TakeCount("vertices", Instance.MaxVariables);
        context.Declare(vertices, context.TakeCount("edges", Instance.MaxConstraints));
        context.ExpectLineEnd(ReadContext.CommentMarks);
        long lastLine = tokens.Line;
        bool? hasWeights = null;
        while (context.NextContentLine(ReadContext.CommentMarks))
        {
            lastLine = tokens.Line;
            context.Builder.Append(context.TakeVertex());
            Literal second = context.TakeVertex();
            context.SkipComment(ReadContext.CommentMarks);

            // A last line that was cut before its weight must not pass for weight 1.
            hasWeights ??= !tokens.AtLineEnd;
            context.Draft.OpenWeight = hasWeights.Value ? context.TakeWeight("the weight of a Gset edge") : Weight.One;
            context.ExpectLineEnd(ReadContext.CommentMarks);
            context.Builder.Append(second);
            context.CloseEdge();
        }

        context.CheckCounts(lastLine);
        return input.Draft.Finish(new Origin(InstanceFormat.Gset, FirstNumber: context.CountsFromZero ? 0 : 1));
    }
}
