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

        Question? best = standings?.Best;
        return options.Minimize ? ConcludeCount(best) : ConcludeDecision(best);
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
        monitor.Trace(
            $"the core has {asked.Parts.Sum(part => part.Vertices.Length)} vertices that need a search, in {asked.Parts.Length} parts"
        );
        monitor.ScratchReleased();

        if (options.Minimize)
        {
            // All threads lower one count.
            Follow(new Standings<Question>(asked, threads: 1, asked.Rival));
            search.Run(Work.Slice, teamSize, EnlistFor(_ => asked), isDone: () => false);
        }
        else
        {
            var race = new Standings<Question>(asked, search.Searchers(teamSize), asked.Rival);
            Follow(race);
            search.Race(Work.Slice, teamSize, EnlistFor(thread => race[thread.Number]), race);
        }
    }

    private void Follow(Standings<Question> race)
    {
        standings = race;
        monitor.BestViolated = () => race.Best.BestViolated + impossible;
        monitor.Finder = () => race.Best.Finder;
    }

    private ThreadedSearch<Workspace>.Enlist EnlistFor(Func<SearchThread, Question> questionOf)
    {
        RenamingProof? renaming = proof is null
            ? null
            : new RenamingProof(proof, instance.VariableCount, colorCount, cancellation);
        return (scheduler, thread, _) =>
        {
            var policy = new ColorPolicy(options, instance.VariableCount, renaming, thread);
            scheduler.Add(new QuestionEngine(questionOf(thread), policy));
        };
    }

    private bool SharesSweeps(Part part) =>
        part.Graph.Edges.LiteralCount >= Target.LiteralsToShareSweeps
        && options.Algorithm is Algorithm.Auto or Algorithm.Reinforce
        && ColorPolicy.SuitsSurveys(part);

    /// <summary>Numbered from 1. Before the search has begun, all vertices have the first color.</summary>
    private int[] ColorsOf(Question? best) =>
        Array.ConvertAll(best?.Assemble() ?? new int[instance.VariableCount], color => color + 1);

    private SolveResult ConcludeCount(Question? best)
    {
        int[] colors = ColorsOf(best);
        int violated = instance.CountMonochrome(colors);
        int lowerBound = impossible + (best?.Parts.Sum(part => part.Goal.LowerBound) ?? 0);
        SolveStatus status = violated == lowerBound ? SolveStatus.Optimal : SolveStatus.Unknown;
        return new SolveResult(status, null, monitor.Snapshot(violated)) { Colors = colors };
    }

    private SolveResult ConcludeDecision(Question? best)
    {
        if ((impossible > 0 ? Decision.BySimplification : best?.Refuter) is { } prover)
        {
            proof?.Add([]);
            proof?.Flush();
            return new SolveResult(SolveStatus.Unsatisfiable, null, monitor.Snapshot(monitor.BestViolated()), prover);
        }

        if (best is null && instance.ConstraintCount > 0)
        {
            return new SolveResult(SolveStatus.Unknown, null, monitor.Snapshot(null));
        }

        int[] colors = ColorsOf(best);
        int violated = instance.CountMonochrome(colors);
        SolverProgress statistics = monitor.Snapshot(violated);
        if (colors.Any(color => color > colorCount) || (violated > 0 && best is { IsColored: true }))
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
