using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Formats.Writers;
using SpColor.Problems;

namespace SpColor.Coloring.Exact;

/// <summary>
/// Proves in DRAT that the <see cref="Anchors"/> may be assumed, by renaming the colors step by step.
/// </summary>
/// <remarks>
/// A step swaps the colors a and b everywhere if anchor a has b. It defines new variables for the two colors, which
/// are RAT lemmas, and derives the encoding's clauses over them by unit propagation, first for each case and then for
/// both. The anchor's own clause comes out without b.
/// </remarks>
internal sealed class RenamingProof(
    ProofWriter writer,
    int verticesAsRead,
    int colorCount,
    CancellationToken cancellation
)
{
    private readonly List<Literal> lemma = [];
    private int nextVariable = verticesAsRead * colorCount;

    public ProofWriter Writer => writer;

    /// <summary>How many anchors keep the proof within some hundred megabytes.</summary>
    public int AffordableAnchors(Hypergraph graph)
    {
        const long MostLemmas = 20_000_000;
        long lemmasPerStep = (10L * graph.VertexCount) + (4L * graph.Edges.ConstraintCount);
        return (int)Math.Min(colorCount, MostLemmas / (lemmasPerStep * colorCount));
    }

    /// <summary>Returns the proof's variable for each v·Q + c of the graph.</summary>
    /// <param name="graph">Any of the edges as read.</param>
    /// <param name="verticesOf">The number as read of each of its vertices.</param>
    /// <param name="anchors">At most as many as there are colors.</param>
    public int[] Rename(Hypergraph graph, int[] verticesOf, ReadOnlySpan<int> anchors)
    {
        int[] variables = [.. verticesOf.SelectMany(vertex => Enumerable.Range(vertex * colorCount, colorCount))];
        var isPastAnchor = new bool[graph.VertexCount];
        for (int own = 0; own < anchors.Length; own++)
        {
            for (int other = own + 1; other < colorCount; other++)
            {
                Swap(new Step(graph, variables, isPastAnchor, anchors[own], own, other));
            }

            isPastAnchor[anchors[own]] = true;
        }

        return variables;
    }

    /// <summary>
    /// Afterwards unit propagation alone refutes the encoding. The clique must be larger than the number of colors.
    /// </summary>
    public void RefuteClique(int[] clique)
    {
        var builder = new InstanceBuilder(colorCount + 1);
        for (int first = 1; first <= colorCount; first++)
        {
            for (int second = first + 1; second <= colorCount + 1; second++)
            {
                builder.AddEdge(first, second);
            }
        }

        Rename(
            new Hypergraph(builder.Build(), cancellation),
            clique[..(colorCount + 1)],
            [.. Enumerable.Range(0, colorCount)]
        );
    }

    private Literal Fresh() => Literal.Positive(nextVariable++);

    private Literal LiteralOf(Step step, int vertex, int color) =>
        Literal.Positive(step.Variables[(vertex * colorCount) + color]);

    private void Swap(Step step)
    {
        Literal swaps = Fresh();
        writer.Add([swaps, ~LiteralOf(step, step.Anchor, step.Other)]);
        writer.Add([~swaps, LiteralOf(step, step.Anchor, step.Other)]);

        // Past anchors have neither color, so they and their edges are left as they are.
        for (int vertex = 0; vertex < step.Graph.VertexCount; vertex++)
        {
            cancellation.Poll(vertex);
            if (!step.IsPastAnchor[vertex])
            {
                Redefine(step, vertex, swaps);
            }
        }

        for (int edge = 0; edge < step.Graph.Edges.ConstraintCount; edge++)
        {
            cancellation.Poll(edge);
            DeriveEdge(step, step.Graph.Edges[edge], step.Own, swaps);
            DeriveEdge(step, step.Graph.Edges[edge], step.Other, swaps);
        }
    }

    private void Redefine(Step step, int vertex, Literal swaps)
    {
        Literal own = LiteralOf(step, vertex, step.Own);
        Literal other = LiteralOf(step, vertex, step.Other);
        step.Variables[(vertex * colorCount) + step.Own] = Choose(swaps, other, own).Variable;
        step.Variables[(vertex * colorCount) + step.Other] = Choose(swaps, own, other).Variable;

        lemma.Clear();
        for (int color = 0; color < colorCount; color++)
        {
            if (vertex != step.Anchor || color <= step.Own || color > step.Other)
            {
                lemma.Add(LiteralOf(step, vertex, color));
            }
        }

        DeriveByCases(swaps);
    }

    /// <summary>Defines a new variable as "if, then, else".</summary>
    private Literal Choose(Literal condition, Literal then, Literal otherwise)
    {
        Literal result = Fresh();
        writer.Add([result, ~condition, ~then]);
        writer.Add([result, condition, ~otherwise]);
        writer.Add([~result, ~condition, then]);
        writer.Add([~result, condition, otherwise]);
        return result;
    }

    private void DeriveEdge(Step step, ReadOnlySpan<Literal> members, int color, Literal swaps)
    {
        lemma.Clear();
        foreach (Literal member in members)
        {
            if (step.IsPastAnchor[member.Variable])
            {
                return;
            }

            lemma.Add(~LiteralOf(step, member.Variable, color));
        }

        DeriveByCases(swaps);
    }

    private void DeriveByCases(Literal swaps)
    {
        lemma.Add(swaps);
        ReadOnlySpan<Literal> unlessSwapped = CollectionsMarshal.AsSpan(lemma);
        writer.Add(unlessSwapped);
        writer.Add(unlessSwapped[..^1]);
        writer.Delete(unlessSwapped, ConstraintKind.Clause);
    }

    private sealed record Step(Hypergraph Graph, int[] Variables, bool[] IsPastAnchor, int Anchor, int Own, int Other);
}
