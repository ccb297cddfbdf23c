using SpColor.Formats.Text;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>
/// hMETIS: <c>EDGES VERTICES [fmt]</c>, an edge a line, then a weight for each vertex if fmt is 10 or 11.
/// </summary>
internal static class HmetisReader
{
    public static Instance Read(Input input)
    {
        var context = new ReadContext(input.Text, input.Draft)
        {
            Remedy = "correct this hMETIS header or pass --format hmetis --relaxed",
        };
        Tokenizer tokens = context.Tokens;
        long weights = ReadHeader(context);
        bool hasEdgeWeights = weights is 1 or 11;
        bool hasVertexWeights = weights >= 10;
        context.Draft.HasSkippedWeights = hasEdgeWeights && !context.Draft.Options.Weights;
        if (weights != 0)
        {
            context.Draft.NoteSkippedWeights("the hMETIS weights", "hyperedge");
        }

        long lastLine = tokens.Line;
        long weightLines = 0;
        while (context.NextContentLine(ReadContext.CommentMarks))
        {
            lastLine = tokens.Line;
            if (hasVertexWeights && context.Draft.ConstraintsRead == context.DeclaredConstraints)
            {
                SkipWeight(context);
                context.ExpectLineEnd(ReadContext.CommentMarks);
                weightLines++;
                continue;
            }

            if (hasEdgeWeights && context.Draft.Options.Weights)
            {
                context.Draft.OpenWeight = context.TakeWeight("a weight");
            }
            else if (hasEdgeWeights)
            {
                SkipWeight(context);
            }

            context.TakeEdgeLine(ReadContext.CommentMarks);
        }

        // hMETIS has no keyword, so only counts that fit show that the first line was a header and not an edge.
        if (
            input.Draft.Options is { Format: null, Relaxed: false }
            && context.Draft.ConstraintsRead > context.DeclaredConstraints
        )
        {
            throw context.Error(
                $"read as hMETIS, the header declares {context.DeclaredConstraints} edges but the file has {context.Draft.ConstraintsRead}; {context.Remedy}",
                lastLine
            );
        }

        // With the weights miscounted, some may have been read as one-vertex edges, so --relaxed cannot help.
        if (hasVertexWeights && weightLines != context.Builder.VariableCount)
        {
            throw context.Error(
                $"expected {context.Builder.VariableCount} vertex weights after the edges, found {weightLines}; the file is cut short or its header is wrong",
                lastLine
            );
        }

        context.CheckCounts(lastLine);
        return input.Draft.Finish(new Origin(InstanceFormat.Hmetis));
    }

    private static long ReadHeader(ReadContext context)
    {
        Tokenizer tokens = context.Tokens;
        context.NextContentLine(ReadContext.CommentMarks);
        long edges = context.TakeCount("edges", Instance.MaxConstraints);
        long vertices = context.TakeCount("vertices", Instance.MaxVariables);
        long weights = 0;
        if (tokens.Current == Token.Number)
        {
            weights = tokens.Number;
            tokens.Next();
        }

        context.SkipComment(ReadContext.CommentMarks);
        if (!tokens.AtLineEnd || weights is not (0 or 1 or 10 or 11))
        {
            throw context.Error("an hMETIS header is EDGES VERTICES and, for weights, 1, 10 or 11");
        }

        context.Declare(vertices, edges);
        return weights;
    }

    private static void SkipWeight(ReadContext context)
    {
        if (context.Tokens.Current != Token.Number)
        {
            throw context.Unexpected("a whole-number weight");
        }

        context.Tokens.Next();
    }
}
