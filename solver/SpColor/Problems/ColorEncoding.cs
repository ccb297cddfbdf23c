using SpColor.Basics;

namespace SpColor.Problems;

/// <summary>
/// Coloring as CNF. Counting from 0, variable v·Q + c says that vertex v has color c. First each vertex has a clause
/// that gives it some color, and then each edge has one for each color. A vertex that gets several may take any.
/// </summary>
internal static class ColorEncoding
{
    public static bool Fits(Instance edges, int colorCount) =>
        (long)edges.VariableCount * colorCount <= Instance.MaxVariables
        && ((long)edges.VariableCount + Math.Max(edges.LiteralCount, edges.ConstraintCount)) * colorCount
            <= Instance.MaxLiterals;

    public static string WhyTooLarge(int colorCount) =>
        $"the CNF encoding with {colorCount} colors would be over the limit of {Instance.MaxVariables} variables or {Instance.MaxLiterals} literals";

    /// <param name="edges">Only hyperedges, without negative literals.</param>
    /// <param name="colorCount">It must fit.</param>
    /// <param name="isRuledOut">The variables that are known to be false, and are left out; or null.</param>
    /// <param name="cancellation">Polled.</param>
    public static Instance Build(
        Instance edges,
        int colorCount,
        bool[]? isRuledOut = null,
        CancellationToken cancellation = default
    )
    {
        var builder = new InstanceBuilder(edges.VariableCount * colorCount);
        for (int variable = 0; variable < builder.VariableCount; variable++)
        {
            if (isRuledOut?[variable] != true)
            {
                builder.Append(Literal.Positive(variable));
            }

            if ((variable + 1) % colorCount == 0)
            {
                builder.Close(ConstraintKind.Clause);
            }
        }

        for (int edge = 0; edge < edges.ConstraintCount; edge++)
        {
            cancellation.Poll(edge);
            for (int color = 0; color < colorCount; color++)
            {
                bool isNeeded = true;
                foreach (Literal member in edges[edge])
                {
                    int variable = (member.Variable * colorCount) + color;
                    isNeeded &= isRuledOut?[variable] != true;
                    builder.Append(~Literal.Positive(variable));
                }

                if (isNeeded)
                {
                    builder.Close(ConstraintKind.Clause);
                }
                else
                {
                    builder.DiscardOpen();
                }
            }
        }

        return builder.Build();
    }
}
