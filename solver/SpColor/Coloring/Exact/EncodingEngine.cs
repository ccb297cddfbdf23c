using SpColor.Learning;
using SpColor.Learning.Clauses;
using SpColor.LocalSearch.Focused;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Coloring.Exact;

/// <summary>Clause learning on the CNF encoding, with the symmetry among the colors broken.</summary>
internal sealed class EncodingEngine(
    Part part,
    Goal<int> goal,
    CliqueSearch cliques,
    RenamingProof? proof,
    SearchThread thread
) : Engine<int>("cdcl", goal), IClauseLearner
{
    private CdclEngine? cdcl;

    public long Variables => (long)part.Vertices.Length * part.ColorCount;

    public long Literals => (long)part.Graph.Edges.LiteralCount * part.ColorCount;

    public double? TypicalGlue => cdcl?.TypicalGlue;

    public override string Activity => $"cdcl, {part.ColorCount} colors";

    public override IEnumerable<long> Search()
    {
        // A larger clique fixes more colors, which is worth some patience.
        const int PassesForClique = 100;
        const int EncodingPasses = 4;
        Hypergraph graph = part.Graph;
        yield return cliques.Run(PassesForClique * Work.Pass(graph.Edges));

        var anchors = Anchors.Choose(graph, cliques.Best, proof?.AffordableAnchors(graph) ?? part.ColorCount);
        Instance encoding = anchors.Encode(graph, part.ColorCount, thread.Cancellation);
        yield return EncodingPasses * Work.Pass(encoding);
        var encoded = new Goal<bool>(encoding.VariableCount);
        var occurrences = new Lazy<Occurrences>(() => Occurrences.Of(encoding, thread.Cancellation));
        var walk = new SharedWalk(encoding, occurrences, new WalkState());
        cdcl = new CdclEngine(walk, new Mailbox<bool>(), LogFor(anchors), encoded, thread);
        foreach (long work in cdcl.Search())
        {
            yield return work;
            if (encoded.IsDecided)
            {
                break;
            }
        }

        if (encoded.LowerBound > 0)
        {
            Prove(1);
        }
        else
        {
            Offer(0, Decode(encoding, encoded.Best.Copy()!));
        }
    }

    private LemmaLog? LogFor(Anchors anchors)
    {
        if (proof is null)
        {
            return null;
        }

        int[] variables = proof.Rename(part.Graph, part.Vertices, anchors.Vertices);
        return new LemmaLog(
            proof.Writer,
            literal => Literal.Positive(variables[literal.Variable]) ^ literal.IsNegative,
            isShared: true
        );
    }

    /// <summary>
    /// Each vertex takes a color from its own clause, since the variables that were left out have any value.
    /// </summary>
    private int[] Decode(Instance encoding, bool[] model)
    {
        var colors = new int[part.Vertices.Length];
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            foreach (Literal literal in encoding[vertex])
            {
                colors[vertex] = model[literal.Variable] ? literal.Variable % part.ColorCount : colors[vertex];
            }
        }

        return colors;
    }
}
