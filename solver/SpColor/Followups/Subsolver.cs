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

    /// <summary>With the outer solve's rules for colors, and a new seed.</summary>
    /// <param name="colors">Null for true and false.</param>
    /// <param name="allowed">The lists, by the inner instance's numbers.</param>
    /// <param name="keepsMethod">Whether the caller's algorithm and threads apply too.</param>
    public SolverOptions OptionsFor(int? colors, Dictionary<int, IReadOnlyList<int>>? allowed, bool keepsMethod = false)
    {
        SolverOptions method = keepsMethod ? context.Options : new SolverOptions();
        return new SolverOptions
        {
            Algorithm = method.Algorithm,
            Backtrack = method.Backtrack,
            Threads = method.Threads,
            Seed = rng.Next(),
            Colors = colors,
            Strong = context.Options.Strong,
            Distance = context.Options.Distance,
            Allowed = allowed,
        };
    }

    /// <summary>The result is unknown if the work or the outer solve's time runs out.</summary>
    public SolveResult Solve(Instance instance, SolverOptions options, long work = long.MaxValue) =>
        Run(instance, options, work, inner => Dispatch.Answer(inner, buffers));

    /// <summary>Each lemma of its proof follows by unit propagation.</summary>
    public void Refute(Instance formula, ProofWriter proof, long work) =>
        Run(formula, new SolverOptions { Seed = rng.Next() }, work, inner =>
            Dispatch.Booleans(inner with { Proof = proof }, buffers, solve => solve.Solve())
        );

    /// <summary>Runs a search that holds a valid result at every moment, so that running out of memory only ends it.</summary>
    public void WhileMemoryLasts(Action search)
    {
        try
        {
            search();
        }
        catch (Exception fault) when (fault.IsOutOfMemory())
        {
            context.Monitor.NoteOutOfMemory($"the search for the {name}");
        }
    }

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
            OnTick = () => context.Monitor.ReportOutside(name),
        };
        var request = new Request(options, Setting.None, instance);
        SolveResult result = answer(new SolveContext(instance, request, options, monitor, limit.Token));
        long setUp = WorkPerSolve + (PassesPerSolve * Work.Pass(instance));
        Spent += setUp + result.Statistics.Work;
        context.Monitor.CountOutside(name, setUp, result.Statistics);
        return result;
    }
}
