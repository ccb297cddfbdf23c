using SpColor.Formats.Text;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>PACE's files: a hyperedge a line under <c>p hs</c>, and two vertices a line under any other problem.</summary>
internal static class PaceReader
{
    public static Instance Read(Input input)
    {
        var context = new ReadContext(input.Text, input.Draft);
        string problem = HeaderReader.ReadProblem(context);
        if (problem == "ocr")
        {
            ReadTwoLayerHeader(context);
        }
        else
        {
            HeaderReader.ReadCounts(context);
        }

        context.ExpectLineEnd(ReadContext.CommentMarks);
        long lastLine = context.Tokens.Line;
        while (context.NextContentLine(ReadContext.CommentMarks))
        {
            lastLine = context.Tokens.Line;
            if (problem == "hs")
            {
                context.TakeEdgeLine(ReadContext.CommentMarks);
            }
            else
            {
                (Literal first, Literal second) = (context.TakeVertex(), context.TakeVertex());
                context.ExpectLineEnd(ReadContext.CommentMarks);
                input.Draft.AddPair(first.Variable, second.Variable, lastLine);
            }
        }

        context.CheckCounts(lastLine);
        return input.Draft.Finish(new Origin(InstanceFormat.Pace));
    }

    /// <summary>It counts the vertices of each layer. After a cutwidth, an order of all vertices follows, one a line.</summary>
    private static void ReadTwoLayerHeader(ReadContext context)
    {
        long TakeLayer() => Math.Min(context.TakeCount("vertices in a layer", Instance.MaxVariables / 2), int.MaxValue);
        long vertices = TakeLayer() + TakeLayer();
        context.Declare(vertices, context.TakeCount("edges", Instance.MaxConstraints));
        if (context.Tokens.Current == Token.Number)
        {
            context.TakeCount("edges in a cut", int.MaxValue);
            for (long vertex = 0; vertex < vertices; vertex++)
            {
                context.ExpectLineEnd(ReadContext.CommentMarks);
                context.NextContentLine(ReadContext.CommentMarks);
                context.TakeVertex();
            }
        }
    }
}
