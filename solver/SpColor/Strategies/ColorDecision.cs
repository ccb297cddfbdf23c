using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Formats;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>
/// One solve with a given number of colors, for a proper coloring or for the fewest monochrome edges.
/// </summary>
internal sealed class ColorDecision(
    Instance instance,
    SolverOptions options,
    ThreadedSearch<Workspace> search,
    RunMonitor monitor,
    CancellationToken cancellation
)
{
    private readonly int colorCount = options.Colors!.Value;
    private readonly ProofWriter? proof = options.Proof is null ? null : new ProofWriter(options.Proof);
    private Standings<Question>? standings;

    // Edges that every coloring leaves monochrome.
    private int impossible;

    private Question? Best => standings?.Best;

    public SolveResult Solve()
    {
        try
        {
            Search();
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The answer is whatever was reached.
        }

        return options.Minimize ? ConcludeCount() : ConcludeDecision();
    }

    private void Search()
    {
        var graph = Hypergraph.Of(instance, cancellation);
        impossible = instance.ConstraintCount - (colorCount == 1 ? 0 : graph.Edges.ConstraintCount);
        if (colorCount == 1 || (impossible > 0 && !options.Minimize))
        {
            return;
        }

        graph = options.Minimize ? graph : graph.WithoutRepeatedNeighbors(cancellation);
        var asked = new Question(
            graph,
            colorCount,
            Dsatur.Color(graph, cancellation),
            asOnePart: options.Minimize,
            cancellation
        );
        bool sharesSweeps = options.Threads > 1 && asked.Parts is [.., Part largest] && SharesSweeps(largest);
        int teamSize = sharesSweeps ? options.Threads : 1;
        var race = new Standings<Question>(asked, options.Minimize ? 1 : search.Searchers(teamSize), asked.Rival);
        standings = race;
        monitor.Trace(
            $"the core has {asked.Parts.Sum(part => part.Vertices.Length)} vertices that need a search, in {asked.Parts.Length} parts"
        );
        monitor.BestViolated = () => race.Best.BestViolated + impossible;
        monitor.Finder = () => race.Best.Finder;
        monitor.ScratchReleased();

        RenamingProof? renaming = proof is null
            ? null
            : new RenamingProof(proof, instance.VariableCount, colorCount, cancellation);
        void Enlist(Scheduler scheduler, SearchThread thread, Workspace _)
        {
            var policy = new ColorPolicy(options, instance.VariableCount, renaming, thread);
            scheduler.Add(new QuestionEngine(options.Minimize ? asked : race[thread.Number], policy));
        }

        if (options.Minimize)
        {
            search.Run(Work.Slice, teamSize, Enlist, isDone: () => false);
        }
        else
        {
            search.Race(Work.Slice, teamSize, Enlist, race);
        }
    }

    private bool SharesSweeps(Part part) =>
        part.Graph.Edges.LiteralCount >= Target.LiteralsToShareSweeps
        && options.Algorithm is Algorithm.Auto or Algorithm.Reinforce
        && ColorPolicy.SuitsSurveys(part, cancellation);

    /// <summary>Numbered from 1. Before the search has begun, all vertices have the first color.</summary>
    private int[] BestColors() =>
        Array.ConvertAll(Best?.Assemble() ?? new int[instance.VariableCount], color => color + 1);

    private SolveResult ConcludeCount()
    {
        int[] colors = BestColors();
        int violated = instance.CountMonochrome(colors);
        int lowerBound = impossible + (Best?.Parts.Sum(part => part.Goal.LowerBound) ?? 0);
        SolveStatus status = violated == lowerBound ? SolveStatus.Optimal : SolveStatus.Unknown;
        return new SolveResult(status, null, monitor.Snapshot(violated)) { Colors = colors };
    }

    private SolveResult ConcludeDecision()
    {
        if ((impossible > 0 ? Decision.BySimplification : Best?.Refuter) is { } prover)
        {
            proof?.Add([]);
            proof?.Flush();
            return new SolveResult(SolveStatus.Unsatisfiable, null, monitor.Snapshot(monitor.BestViolated()), prover);
        }

        if (Best is null && instance.ConstraintCount > 0)
        {
            return new SolveResult(SolveStatus.Unknown, null, monitor.Snapshot(null));
        }

        int[] colors = BestColors();
        int violated = instance.CountMonochrome(colors);
        SolverProgress statistics = monitor.Snapshot(violated);
        if (colors.Any(color => color > colorCount) || (violated > 0 && Best is { IsColored: true }))
        {
            throw new InvalidOperationException(
                $"The coloring from {statistics.Finder} fails its check against the instance."
            );
        }

        return violated == 0
            ? new SolveResult(SolveStatus.Satisfiable, null, statistics) { Colors = colors }
            : new SolveResult(SolveStatus.Unknown, null, statistics);
    }
}
