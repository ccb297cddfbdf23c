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
/// <param name="writer">Where it goes.</param>
/// <param name="literalOf">The formula's literal that says that a vertex of the whole graph has a color.</param>
/// <param name="variableCount">Of the formula.</param>
/// <param name="cancellation">Polled.</param>
internal sealed class RenamingProof(
    ProofWriter writer,
    Func<int, int, Literal> literalOf,
    int variableCount,
    CancellationToken cancellation
)
{
    private readonly List<Literal> lemma = [];
    private int nextVariable = variableCount;

    public ProofWriter Writer => writer;

    /// <summary>How many anchors keep the proof within some hundred megabytes. No step may rename a color in a list.</summary>
    public static int AffordableAnchors(Part part)
    {
        const long MostLemmas = 20_000_000;
        long lemmasPerStep = (10L * part.Vertices.Length) + (4L * part.Graph.Edges.ConstraintCount);
        return part.Lists is null ? (int)Math.Min(part.ColorCount, MostLemmas / (lemmasPerStep * part.ColorCount)) : 0;
    }

    /// <summary>Returns the proof's literal for each v·Q + c of the part.</summary>
    /// <param name="part">Any of the edges as read.</param>
    /// <param name="anchors">At most as many as there are colors.</param>
    public Literal[] Rename(Part part, ReadOnlySpan<int> anchors)
    {
        Literal[] literals = [.. part.Vertices.SelectMany(vertex => LiteralsOf(vertex, ColorsOf(part)))];
        var isPastAnchor = new bool[part.Vertices.Length];
        for (int own = 0; own < anchors.Length; own++)
        {
            for (int other = own + 1; other < part.ColorCount; other++)
            {
                Swap(new Step(part.Graph, part.ColorCount, literals, isPastAnchor, anchors[own], own, other));
            }

            isPastAnchor[anchors[own]] = true;
        }

        return literals;
    }

    /// <summary>As the other overload, for a clique of a part.</summary>
    public bool TryRefuteClique(Part part, int[] clique, Action<string> warn) =>
        TryRefuteClique(Array.ConvertAll(clique, vertex => part.Vertices[vertex]), [.. ColorsOf(part)], warn);

    /// <summary>
    /// Afterwards unit propagation alone refutes the encoding. The clique must be larger than the colors that it may take.
    /// </summary>
    /// <returns>False, with nothing written, if the proof would need more variables than a literal can name.</returns>
    public bool TryRefuteClique(int[] clique, int[] colors, Action<string> warn)
    {
        const double Gigabyte = 1e9;
        const int MostVariables = int.MaxValue / 2;
        int colorCount = colors.Length;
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

        Literal[][] sits = Array.ConvertAll(clique[..(colorCount + 1)], vertex => LiteralsOf(vertex, colors).ToArray());
        new PigeonholeProof(writer, Fresh, cancellation).Refute(sits);
        return true;
    }

    private static IEnumerable<int> ColorsOf(Part part) =>
        Enumerable.Range(0, part.ColorCount).Select(part.WholeColorOf);

    private IEnumerable<Literal> LiteralsOf(int vertex, IEnumerable<int> colors) =>
        colors.Select(color => literalOf(vertex, color));

    private Literal Fresh() => Literal.Positive(nextVariable++);

    private void Swap(Step step)
    {
        Literal swaps = Fresh();
        writer.Add([swaps, ~step[step.Anchor, step.Other]]);
        writer.Add([~swaps, step[step.Anchor, step.Other]]);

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
        Literal own = step[vertex, step.Own];
        Literal other = step[vertex, step.Other];
        step[vertex, step.Own] = Choose(swaps, other, own);
        step[vertex, step.Other] = Choose(swaps, own, other);

        lemma.Clear();
        for (int color = 0; color < step.ColorCount; color++)
        {
            if (vertex != step.Anchor || color <= step.Own || color > step.Other)
            {
                lemma.Add(step[vertex, color]);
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

            lemma.Add(~step[member.Variable, color]);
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

    private sealed record Step(
        Hypergraph Graph,
        int ColorCount,
        Literal[] Literals,
        bool[] IsPastAnchor,
        int Anchor,
        int Own,
        int Other
    )
    {
        public ref Literal this[int vertex, int color] => ref Literals[(vertex * ColorCount) + color];
    }
}
