using SpColor.Basics;
using SpColor.Formats.Writers;
using SpColor.Requests;
using SpColor.Search;
using SpColor.Strategies;
using SpColor.Strategies.Booleans;

namespace SpColor.Followups;

/// <summary>Runs further solves within a solve. They share its limits, and their work counts as its own.</summary>
/// <param name="context">Of the outer solve.</param>
/// <param name="buffers">To borrow from.</param>
/// <param name="name">Under which their set-up appears among the engines.</param>
internal sealed class Subsolver(SolveContext context, Buffers buffers, string name)
{
    // What a solve costs beside the work of its engines.
    private const int WorkPerSolve = 50_000;
    private const int PassesPerSolve = 40;

    private Rng rng = new(name.Aggregate(context.Options.Seed, (seed, letter) => Rng.Derive(seed, letter)));

    public ref Rng Rng => ref rng;

    /// <summary>The work of all solves so far.</summary>
    public long Spent { get; private set; }

    public bool IsStopped => context.Cancellation.IsCancellationRequested;

    /// <summary>The result is unknown if the work or the outer solve's time runs out.</summary>
    public SolveResult Solve(Instance instance, SolverOptions options, long work = long.MaxValue) =>
        Run(instance, options, work, inner => Dispatch.Answer(inner, buffers));

    /// <summary>Each lemma of its proof follows by unit propagation.</summary>
    public void Refute(Instance formula, ProofWriter proof, long work) =>
        Run(formula, new SolverOptions { Seed = rng.Next() }, work, inner =>
            Dispatch.Booleans(inner with { Proof = proof }, buffers, solve => solve.Solve())
        );

    /// <summary>Counts work that was done between the solves.</summary>
    public void Charge(long work)
    {
        Spent += work;
        context.Monitor.CountOutside(name, work, SolverProgress.None);
    }

    private SolveResult Run(Instance instance, SolverOptions options, long work, Func<SolveContext, SolveResult> answer)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        var monitor = new RunMonitor(options, instance.VariableCount, limit)
        {
            MostWork = Math.Min(work, context.Monitor.WorkLeft),
            HasWeights = instance.HasWeights,
        };
        var request = new Request(options, Setting.None, instance);
        SolveResult result = answer(new SolveContext(instance, request, options, monitor, limit.Token));
        long setUp = WorkPerSolve + (PassesPerSolve * Work.Pass(instance));
        Spent += setUp + result.Statistics.Work;
        context.Monitor.CountOutside(name, setUp, result.Statistics);
        return result;
    }
}
