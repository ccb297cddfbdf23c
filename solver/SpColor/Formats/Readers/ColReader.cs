using SpColor.Formats.Text;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>A DIMACS graph as text: <c>e U V</c> lines, perhaps with weights, and <c>f VERTEX COLOR...</c> lines.</summary>
internal static class ColReader
{
    public static Instance Read(Input input)
    {
        var context = new ReadContext(input.Text, input.Draft);
        if (input.Start.FirstStatement?.Cells[0] is "N" or "n")
        {
            ReadTwoLineHeader(context);
        }
        else
        {
            HeaderReader.ReadProblem(context);
            HeaderReader.ReadCounts(context);
        }

        context.ExpectLineEnd(ReadContext.CommentMarks);
        Tokenizer tokens = context.Tokens;
        long lastLine = tokens.Line;
        while (context.NextContentLine(ReadContext.CommentMarks))
        {
            lastLine = tokens.Line;
            if (tokens.IsWord("e"))
            {
                ReadEdge(context);
            }
            else if (tokens.IsWord("f"))
            {
                ReadAllowedColors(context);
            }
            else if (tokens.IsWord("n") || tokens.IsWord("d") || tokens.IsWord("v") || tokens.IsWord("x"))
            {
                // A vertex's weight, or the geometry and the parameters that the graph was made from.
                tokens.SkipLine();
            }
            else
            {
                throw context.Unexpected("an edge as 'e U V'");
            }
        }

        CheckCounts(context, lastLine);
        return input.Draft.Finish(new Origin(InstanceFormat.Col));
    }

    /// <summary>Many published graphs count each edge at both of its ends, and list it once.</summary>
    public static void CheckCounts(ReadContext context, long lastLine)
    {
        int found = context.Draft.ConstraintsRead;
        if (found > 0 && context.DeclaredConstraints == 2L * found && !RepeatsAnEdge(context.Builder.Build()))
        {
            context.Draft.Warn(
                Doubt.Header,
                $"the header declares twice the {found} edges that the file has; it is taken to count both directions",
                lastLine
            );
            context.CheckCounts(lastLine, skipped: found);
        }
        else
        {
            context.CheckCounts(lastLine);
        }
    }

    /// <summary>The lines <c>N VERTICES</c> and <c>M EDGES</c>.</summary>
    private static void ReadTwoLineHeader(ReadContext context)
    {
        context.NextContentLine(ReadContext.CommentMarks);
        context.Tokens.Next();
        long vertices = context.TakeCount("vertices", Instance.MaxVariables);
        context.ExpectLineEnd(ReadContext.CommentMarks);
        if (!context.NextContentLine(ReadContext.CommentMarks) || !context.Tokens.IsWord("m"))
        {
            throw context.Unexpected("'M EDGES' after 'N VERTICES'");
        }

        context.Tokens.Next();
        context.Declare(vertices, context.TakeCount("edges", Instance.MaxConstraints));
    }

    private static void ReadEdge(ReadContext context)
    {
        context.Tokens.Next();
        context.Builder.Append(context.TakeVertex());
        context.Builder.Append(context.TakeVertex());
        context.SkipComment(ReadContext.CommentMarks);
        if (!context.Tokens.AtLineEnd)
        {
            context.Draft.OpenWeight = context.TakeOptionalWeight("a weight or the end of the line");
            context.Draft.NoteSkippedWeights("the weights", "edge");
            context.ExpectLineEnd(ReadContext.CommentMarks);
        }

        context.CloseEdge();
    }

    private static void ReadAllowedColors(ReadContext context)
    {
        if (!context.Draft.Options.ForColoring)
        {
            throw context.Error("this line restricts a vertex's colors, which needs --colors");
        }

        Tokenizer tokens = context.Tokens;
        tokens.Next();
        int vertex = context.TakeVertex().Dimacs;
        if (tokens.AtLineEnd)
        {
            throw context.Unexpected("a color after 'f VERTEX'");
        }

        do
        {
            context.Draft.Allow(vertex, tokens.Current == Token.Number ? tokens.Number : null, tokens.Text);
            tokens.Next();
            context.SkipComment(ReadContext.CommentMarks);
        } while (!tokens.AtLineEnd);
    }

    /// <summary>A file that does list both directions, and still has half of its count, was cut.</summary>
    private static bool RepeatsAnEdge(Instance graph)
    {
        var seen = new PairSet();
        for (int edge = 0; edge < graph.ConstraintCount; edge++)
        {
            ReadOnlySpan<Literal> ends = graph[edge];
            if (!seen.Add(ends[0].Variable, ends[1].Variable))
            {
                return true;
            }
        }

        return false;
    }
}
