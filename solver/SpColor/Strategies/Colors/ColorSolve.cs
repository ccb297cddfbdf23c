using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Coloring.Rules;
using SpColor.Problems;
using SpColor.Requests;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Strategies.Booleans;

namespace SpColor.Strategies.Colors;

/// <summary>The reductions for colors under any rules, each handed to the <see cref="Pipeline"/>.</summary>
internal sealed class ColorSolve(SolveContext context, Buffers buffers)
{
    private readonly Instance instance = context.Instance;
    private readonly Request request = context.Request;
    private readonly ColorRules rules = new(context.Instance, context.Options);

    // Without lists and cliques, vertices in no edge cost no search, however many they are. They get the first color.
    private Reduction? used;
    private Clash.Found? clash;

    /// <summary>Cut down to the colors on offer.</summary>
    private ColorLists? Lists => field ??= request.Colors is int count ? rules.Lists?.Below(count) : rules.Lists;

    public SolveResult Solve()
    {
        SolveResult result = request.IsBoolean ? SolveAsBooleans() : new Pipeline(context).Run(Reduce, Present);
        (result.Reason, result.ClashingVertices) = (
            clash?.Words,
            [.. clash?.Vertices.Select(vertex => vertex + 1) ?? []]
        );
        result.Suspects = clash?.Vertices ?? context.Monitor.Suspects?.Select(OriginalOf).ToArray();
        return result;
    }

    private SolveResult SolveAsBooleans()
    {
        using var booleans = new BooleanSolve(context, buffers);
        return booleans.SolveAsTwoColors(() => HasClash() ? null : Lists?.AsUnitsBeside(instance) ?? instance, Present);
    }

    private bool HasClash()
    {
        Clash? search = Lists is null ? null : new Clash(instance, Lists);
        clash = search?.OfOneVertex(request.Colors) ?? (request.Minimizes ? null : search?.OfFixedVertices(rules));
        return clash is not null;
    }

    private Problem<int>? Reduce()
    {
        if (HasClash())
        {
            return null;
        }

        if (rules.HasCliques)
        {
            return rules.Loops > 0 && !request.Minimizes ? null : ReduceCliques();
        }

        if (rules.Lists is null)
        {
            used = new Reduction(instance, new Substitution(instance.VariableCount));
        }

        Hypergraph graph = used is null ? rules.Groups : Hypergraph.Of(used.Instance, context.Cancellation);
        long? loops =
            graph.Edges.ConstraintCount == instance.ConstraintCount
                ? 0
                : instance.CostOf([.. Enumerable.Range(0, instance.VariableCount)]);
        return ReduceGraph(new ListedGraph(graph, Lists), loops);
    }

    /// <param name="whole">What is left to be colored.</param>
    /// <param name="loops">The weight of the edges that it lacks since they never hold, or null if one is hard.</param>
    private Problem<int>? ReduceGraph(ListedGraph whole, long? loops)
    {
        long? unavoidable = loops;
        if (request.Colors == 1)
        {
            unavoidable += whole.Graph.Edges.WeightWhere(_ => true);
            whole = new ListedGraph(
                new Hypergraph(new InstanceBuilder(whole.Graph.VertexCount).Build(), context.Cancellation)
            );
        }

        if (unavoidable is null || (unavoidable > 0 && !request.Minimizes))
        {
            return null;
        }

        int[]? start = context.Start?.Colors is { } colors
            ? [.. Enumerable.Range(0, whole.Graph.VertexCount).Select(vertex => colors[OriginalOf(vertex)] - 1)]
            : null;
        if (request.Minimizes)
        {
            return ColorProblem.Reduce(context, whole, request.Colors!.Value, unavoidable.Value, proof: null, start);
        }

        whole = whole with { Graph = whole.Graph.WithoutRepeatedNeighbors(context.Cancellation) };
        return request.Colors is int count
            ? ColorProblem.Reduce(context, whole, count, unavoidable: 0, ProofFor(count))
            : new FewestColorsProblem(context, whole, start);
    }

    /// <summary>The pairs of a long row are listed only if its size and a greedy coloring leave the answer open.</summary>
    private Problem<int>? ReduceCliques()
    {
        int[] largest = Cliques.Largest(rules.Groups);
        if (request is { Colors: int count, Minimizes: false } && largest.Length > count && Refutes(largest, count))
        {
            context.Monitor.Suspects = largest[..(count + 1)];
            return new SettledColors(
                [],
                new Bounds(null, LowerBound: 1, Prover: CliqueEngine.EngineName),
                seeksOptimum: false
            );
        }

        bool triesGreedy =
            request.StartsGreedily || Cliques.CountPairs(rules.Groups, countsRepeats: false) > Cliques.MostPairs;
        if (
            triesGreedy
            && CliqueFirstFit.Color(rules.Groups, Lists, context.Cancellation) is { } greedy
            && Settle(greedy, largest.Length) is { } settled
        )
        {
            return settled;
        }

        Hypergraph pairs = Cliques.ToPairs(
            rules.Groups,
            request.Minimizes && rules.CountsRepeats,
            context.Cancellation
        );
        return ReduceGraph(new ListedGraph(pairs, Lists) { Clique = largest }, rules.Loops);
    }

    private bool Refutes(int[] clique, int colorCount) =>
        ProofFor(colorCount)?.TryRefuteClique(clique, [.. Enumerable.Range(0, colorCount)], context.Monitor.Warn)
        != false;

    /// <summary>Null if a search might do better, and can be made.</summary>
    private SettledColors? Settle(int[] greedy, int largestClique)
    {
        int colors = greedy.DefaultIfEmpty(Hypergraph.NoColor).Max() + 1;
        if (request.Colors is int count)
        {
            var bounds = new Bounds(rules.Loops, LowerBound: rules.Loops, Finder: "greedy");
            return colors <= count ? new SettledColors(greedy, bounds, request.Minimizes) : null;
        }

        int needed = Math.Max(largestClique, Lists?.ColorsNeeded ?? Math.Min(1, greedy.Length));
        long pairs = Cliques.CountPairs(rules.Groups, countsRepeats: false);
        if (colors > needed && pairs <= Cliques.MostPairs)
        {
            return null;
        }

        if (colors > needed)
        {
            context.Monitor.Warn($"{Cliques.WhyTooMany(pairs)}, so the coloring is a greedy one");
        }

        string prover = needed == largestClique ? CliqueEngine.EngineName : Bounds.BySimplification;
        return new SettledColors(greedy, new Bounds(colors, needed, "greedy", prover), seeksOptimum: true);
    }

    private RenamingProof? ProofFor(int colorCount)
    {
        Literal LiteralOf(int vertex, int color) => Literal.Positive((OriginalOf(vertex) * colorCount) + color);

        return context.Proof is null
            ? null
            : new RenamingProof(context.Proof, LiteralOf, instance.VariableCount * colorCount, context.Cancellation);
    }

    private int OriginalOf(int vertex) => used?.ToOriginal(Literal.Positive(vertex)).Variable ?? vertex;

    private Assignment Present(int[] found)
    {
        int[] colors = found.Length == instance.VariableCount ? found : used!.Extend<int>(found, 0, color => color);

        // If time ran out before any search, all vertices come with the first color.
        for (int vertex = 0; Lists is not null && vertex < colors.Length; vertex++)
        {
            colors[vertex] = colors[vertex] == 0 && Lists[vertex] is [int lowest, ..] ? lowest : colors[vertex];
        }

        if (context.Options.Balance && (request.Minimizes || rules.CountViolated(colors) == 0))
        {
            colors = Balancer.Even(rules, colors, context.Options, context.Cancellation);
        }

        return Assignment.OfColors(colors, rules);
    }
}
