using SpColor.Coloring.Checks;
using SpColor.Learning;
using SpColor.Learning.Clauses;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Coloring.Exact;

/// <summary>
/// Clause learning on the CNF encoding, with the symmetry among the colors broken. Of a large part it encodes only the
/// <see cref="DenseCore"/>, and more of it each time that turns out to have a coloring.
/// </summary>
/// <remarks>The partial-order encoding wins only on dense graphs, where the fractional bound is far quicker.</remarks>
internal sealed class EncodingEngine(
    Part part,
    Goal<int> goal,
    CliqueSearch cliques,
    RenamingProof? proof,
    SearchThread thread
) : Engine<int>("cdcl", goal), IClauseLearner
{
    /// <summary>An encoding that takes some 50 MB.</summary>
    public const long FewLiterals = 500_000;

    /// <summary>One that takes up to a gigabyte.</summary>
    public const long ManyLiterals = 8_000_000;

    private const int Growth = 3;

    private CdclEngine? cdcl;

    /// <summary>It gives up on an encoding that is larger.</summary>
    public long MostLiterals { get; init; } = ManyLiterals;

    /// <summary>Of the first encoding.</summary>
    public long FirstLiterals { get; init; } = FewLiterals;

    /// <summary>Whether a refutation counts only once its lemmas are checked. Not for use with a proof.</summary>
    public bool ChecksItself { get; init; }

    public long Variables => (long)part.Vertices.Length * part.ColorCount;

    public long Literals => (long)part.Graph.Edges.LiteralCount * part.ColorCount;

    public double? TypicalGlue => cdcl?.TypicalGlue;

    public override string Activity => $"cdcl, {part.ColorCount} colors";

    public override IEnumerable<long> Search()
    {
        // A larger clique fixes more colors, which is worth some patience.
        const int PassesForClique = 100;
        long patience = PassesForClique * Work.Pass(part.Graph.Edges);
        while (cliques.Spent < patience && !cliques.IsFinished && cliques.Best.Length < part.ColorCount)
        {
            yield return cliques.Run(Work.Slice);
        }

        for (long literals = FirstLiterals; !Goal.IsDecided && BestCost is null; literals *= Growth)
        {
            // It is not worth a round to leave out a little.
            long next = Literals <= Math.Min(MostLiterals, 2 * literals) ? Literals : literals;
            if (next > MostLiterals)
            {
                yield break;
            }

            var core = DenseCore.Of(part, cliques, next / part.ColorCount, thread.Cancellation);
            foreach (long work in Decide(core))
            {
                yield return work;
            }
        }
    }

    private IEnumerable<long> Decide(DenseCore core)
    {
        const int EncodingPasses = 4;
        Hypergraph graph = core.Part.Graph;
        int anchorCount = proof is null ? part.ColorCount : RenamingProof.AffordableAnchors(core.Part);
        var anchors = Anchors.Choose(graph, core.Clique, anchorCount);
        SubgraphCheck.ColorsNeeded(graph, anchors.Vertices[..anchors.CliqueSize], []);
        Instance encoding = anchors.Encode(core.Part, thread.Cancellation);
        yield return EncodingPasses * Work.Pass(encoding);
        var encoded = new Goal<bool>(encoding.VariableCount);
        LemmaCheck? check = ChecksItself ? new LemmaCheck(encoding) : null;
        cdcl = CdclEngine.Alone(encoding, (ILemmaLog?)check ?? LogFor(core, anchors), encoded, thread);
        foreach (long work in cdcl.Search())
        {
            yield return work;
            bool isDue = check?.IsFull == true || encoded.LowerBound > 0;
            foreach (long checking in isDue && check is not null ? check.CatchUp() : [])
            {
                yield return checking;
            }

            if (encoded.IsDecided)
            {
                break;
            }
        }

        if (encoded.LowerBound > 0)
        {
            if (check?.IsRefuted == false)
            {
                throw new InvalidOperationException("The learned clauses do not refute the encoding.");
            }

            thread.Monitor.Suspects = core.Part.Vertices;
            Prove(1);
        }
        else if (core.Places.Length == part.Vertices.Length)
        {
            Offer(0, Decode(core, encoding, encoded.Best.Copy()!));
        }
    }

    private LemmaLog? LogFor(DenseCore core, Anchors anchors)
    {
        if (proof is null)
        {
            return null;
        }

        Literal[] inProof = proof.Rename(core.Part, anchors.Vertices);
        return new LemmaLog(proof.Writer, literal => inProof[literal.Variable] ^ literal.IsNegative, isShared: true);
    }

    /// <summary>
    /// Each vertex takes a color from its own clause, since the variables that were left out have any value.
    /// </summary>
    private int[] Decode(DenseCore core, Instance encoding, bool[] model)
    {
        var colors = new int[part.Vertices.Length];
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            foreach (Literal literal in encoding[vertex])
            {
                if (model[literal.Variable])
                {
                    colors[core.Places[vertex]] = literal.Variable % part.ColorCount;
                }
            }
        }

        return colors;
    }
}
