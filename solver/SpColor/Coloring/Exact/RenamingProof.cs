using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Formats.Writers;
using SpColor.Problems;
using SpColor.Simplification;

namespace SpColor.Coloring.Exact;

/// <summary>
/// Proves in DRAT that the <see cref="Anchors"/> may be assumed, by renaming the colors step by step.
/// </summary>
/// <remarks>
/// A step swaps the colors a and b everywhere if anchor a has b. It defines new variables for the two colors, which
/// are RAT lemmas, and derives the encoding's clauses over them by unit propagation, first for each case and then for
/// both. The anchor's own clause comes out without b.
/// </remarks>
internal sealed class RenamingProof(ProofWriter writer, Reduction used, int colorCount, CancellationToken cancellation)
{
    private readonly List<Literal> lemma = [];
    private int nextVariable = used.OriginalCount * colorCount;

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
    /// <param name="verticesOf">The number of each of its vertices among those that are in some edge.</param>
    /// <param name="anchors">At most as many as there are colors.</param>
    public int[] Rename(Hypergraph graph, int[] verticesOf, ReadOnlySpan<int> anchors)
    {
        int[] variables = [.. verticesOf.SelectMany(VariablesOf)];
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
    /// <returns>False, with nothing written, if the proof would need more variables than a literal can name.</returns>
    public bool TryRefuteClique(int[] clique, Action<string> warn)
    {
        const double Gigabyte = 1e9;
        const int MostVariables = int.MaxValue / 2;
        double gigabytes = PigeonholeProof.BytesFor(colorCount, nextVariable) / Gigabyte;
        string found = $"a clique of {colorCount + 1} vertices refutes {colorCount} colors";
        if (nextVariable + PigeonholeProof.VariablesFor(colorCount) > MostVariables)
        {
            warn($"{found}, but its proof of {gigabytes:F0} GB has too many variables to be written");
            return false;
        }

        if (gigabytes > 1)
        {
            warn($"{found}, and its proof will take about {gigabytes:F1} GB");
        }

        Literal[][] sits = Array.ConvertAll(clique[..(colorCount + 1)], vertex =>
            VariablesOf(vertex).Select(Literal.Positive).ToArray()
        );
        new PigeonholeProof(writer, Fresh, cancellation).Refute(sits);
        return true;
    }

    private IEnumerable<int> VariablesOf(int vertex) =>
        Enumerable.Range(used.ToOriginal(Literal.Positive(vertex)).Variable * colorCount, colorCount);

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
