using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Colors;

/// <summary>A given number of colors, for a proper coloring or for the fewest monochrome edges.</summary>
internal sealed class ColorProblem : Problem<int>
{
    private readonly SolveContext context;
    private readonly ColorCore core;
    private readonly Lazy<FirstGuess>[] guesses;

    /// <param name="context">Its options choose the engines.</param>
    /// <param name="whole">The whole graph.</param>
    /// <param name="colorCount">At least 1, and enough to leave no list empty.</param>
    /// <param name="known">A proper coloring with any number of colors. Vertices with lists may lack one.</param>
    public ColorProblem(SolveContext context, ListedGraph whole, int colorCount, int[] known)
    {
        this.context = context;
        CancellationToken cancellation = context.Cancellation;
        core = new ColorCore(whole, colorCount, known, SeeksOptimum, cancellation);
        Parts = Array.ConvertAll(core.Parts, part => part.Graph.Edges);
        guesses =
        [
            .. Parts.Select(part => new Lazy<FirstGuess>(() =>
                FirstGuesses.Of(part, Occurrences.Of(part, cancellation))
            )),
        ];
    }

    public override IReadOnlyList<Instance> Parts { get; }

    public override bool SeeksOptimum => context.Request.Minimizes;

    public override bool HasStart => true;

    /// <summary>Null unless this is one step toward the fewest colors.</summary>
    public ColorQuery? Query { get; init; }

    protected override Bounds Reduced => new(Unavoidable, LowerBound: Unavoidable, Finder: "greedy");

    /// <summary>The weight of the edges that every coloring leaves monochrome, which the graph lacks.</summary>
    private long Unavoidable { get; init; }

    private RenamingProof? Proof { get; init; }

    /// <summary>While minimizing: allowed colors of the whole graph, to be improved.</summary>
    private int[]? Start { get; init; }

    public static ColorProblem Reduce(
        SolveContext context,
        ListedGraph whole,
        int colorCount,
        long unavoidable,
        RenamingProof? proof,
        int[]? start = null
    )
    {
        bool cannotEncode =
            context.Request.Algorithm == Algorithm.Cdcl && !ColorEncoding.Fits(whole.Graph.Edges, colorCount);
        int[] known =
            context.Request.StartsGreedily || cannotEncode
                ? Dsatur.Color(whole, context.Cancellation)
                : [.. Enumerable.Repeat(Hypergraph.NoColor, whole.Graph.VertexCount)];
        var problem = new ColorProblem(context, whole, colorCount, known)
        {
            Unavoidable = unavoidable,
            Proof = proof,
            Start = start,
        };
        context.Monitor.Trace(
            $"the core has {problem.Parts.Sum(part => part.VariableCount)} vertices that need a search, in {problem.Parts.Count} parts"
        );
        return problem;
    }

    /// <summary>Whether it holds for all of the whole graph's vertices that need a search.</summary>
    public bool AllSearched(Predicate<int> holds) =>
        Array.TrueForAll(core.Parts, part => Array.TrueForAll(part.Vertices, holds));

    public override Goal<int>[] NewGoals()
    {
        Goal<int>[] goals = base.NewGoals();
        foreach ((Goal<int> goal, Part part) in Start is null ? [] : goals.Zip(core.Parts.Select(Started)))
        {
            goal.Best.Offer(part.Graph.Edges.CostOf(part.Start)!.Value, part.Start, Bounds.ByStart);
        }

        return goals;
    }

    public override int SweepThreads(int threads)
    {
        bool sweeps =
            context.Request.Algorithm is Algorithm.Auto or Algorithm.Reinforce
            && core.Parts is [.., { Graph.Edges.LiteralCount: >= SearchThread.LiteralsToShareSweeps } largest]
            && largest.ColorCount <= SolverOptions.MaxSurveyColors
            && largest.Vertices.Length >= context.Options.Thresholds.SurveysHelpFrom;
        return sweeps ? threads : 1;
    }

    public override IEnumerable<long> Search(int part, Goal<int> goal, SearchThread thread) =>
        new ColorSearch(context, Started(core.Parts[part]), guesses[part], goal, thread.For(Parts[part]))
        {
            Proof = Proof,
            Query = Query,
        }.Run();

    public override int[] Extend(Goal<int>[] goals) => core.Extend(goals.Select(goal => goal.Best.Copy()));

    private Part Started(Part part) =>
        Start is null
            ? part
            : part with
            {
                Start = Array.ConvertAll(part.Vertices, vertex => part.OwnColorOf(Start[vertex])),
            };
}
