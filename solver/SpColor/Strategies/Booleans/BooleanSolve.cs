using SpColor.Basics;
using SpColor.Decimation;
using SpColor.Elimination;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Booleans;

/// <summary>The reductions for true and false, each handed to the <see cref="Pipeline"/>.</summary>
internal sealed class BooleanSolve(SolveContext context, Buffers buffers) : IDisposable
{
    private readonly Occurrences pooledIndex = buffers.Indexes.Get();
    private readonly Pipeline pipeline = new(context);

    public SolveResult Solve() => pipeline.Run(() => Reduce(context.Instance), Assignment.OfValues);

    /// <summary>True is the first color.</summary>
    /// <param name="constraints">Gives the edges and perhaps units, or null if there is plainly no coloring.</param>
    /// <param name="present">Takes the colors, from 0.</param>
    public SolveResult SolveAsTwoColors(Func<Instance?> constraints, Func<int[], Assignment> present)
    {
        // A proof speaks of the encoding, where every other variable says that a vertex has the first color.
        int spacing = context.Proof is null ? 1 : 2;
        IEnumerable<int> vertices = Enumerable.Range(0, context.Instance.VariableCount);
        return pipeline.Run(
            () => constraints() is { } given ? Reduce(context.Proof is null ? given : OverFirstColor(given)) : null,
            values => present([.. vertices.Select(vertex => values[spacing * vertex] ? 0 : 1)])
        );
    }

    /// <summary>Decimates to a paramagnetic state. The result has a residual unless it was cancelled first.</summary>
    public SolveResult Decimate()
    {
        Reduction? reduction = null;
        SidEngine? sid = null;

        var row = new EngineRow<BooleanSearch, SidEngine>("sid", Aim.Solution)
        {
            When = on => on.Thread.IsFirst,
            Make = on => sid = on.Sid(stopsAtResidual: true),
        };

        BooleanProblem? ReduceAsOnePart()
        {
            reduction = Simplifier.Simplify(context.Instance, context.Proof, context.Cancellation);
            return reduction is null
                ? null
                : new BooleanProblem(context, buffers, reduction, grouping: null, IndexOf(reduction.Instance))
                {
                    OwnEngines = [row],
                };
        }

        SolveResult result = pipeline.Run(ReduceAsOnePart, Assignment.OfValues);
        if (result.Status == SolveStatus.Unsatisfiable)
        {
            result.Residual = new InstanceBuilder(context.Instance.VariableCount).AddClause().Build();
        }
        else if (result.Values is { } model)
        {
            // An attempt that failed may still have been repaired into a solution, which then is the residual.
            result.Residual = Residual.Of(
                context.Instance,
                [.. model.Select(value => (bool?)value)],
                CancellationToken.None
            );
        }
        else if (sid?.FixedValues is { } paramagnetic)
        {
            result.Residual = Residual.Of(context.Instance, reduction!.Extend(paramagnetic), CancellationToken.None);
        }

        return result;
    }

    public void Dispose() => buffers.Indexes.Return(pooledIndex);

    private BooleanProblem? Reduce(Instance instance)
    {
        BooleanProblem? problem = context.Request.Minimizes
            ? ReduceKeepingCounts(instance)
            : ReduceKeepingSolutions(instance);
        if (problem is not null)
        {
            context.Monitor.Trace(
                $"the core has {problem.Parts.Sum(part => part.VariableCount)} variables and {problem.Parts.Sum(part => part.ConstraintCount)} constraints, in {problem.Parts.Count} parts"
            );
        }

        return problem;
    }

    private LeastCostProblem? ReduceKeepingCounts(Instance instance)
    {
        var none = new Substitution(instance.VariableCount);
        (Instance rest, long? impossible) = Simplifier.KeepingCounts(instance, none, context.Cancellation);
        bool eliminates =
            context.Request.Algorithm == Algorithm.Auto
            && !context.Options.Thresholds.EnginesOff.Contains(FewNeighbors.Name);
        FewNeighbors? eliminated = eliminates ? FewNeighbors.Of(rest, context.Cancellation) : null;
        if ((eliminated is null ? impossible : impossible + eliminated.Unavoidable) is not long unavoidable)
        {
            return null;
        }

        var reduction = new Reduction(eliminated?.Rest ?? rest, none);
        return new LeastCostProblem(context, buffers, reduction, unavoidable, IndexOf(reduction.Instance))
        {
            Eliminated = eliminated,
            Start = context.Start?.Values ?? context.Start?.Colors?.Select(color => color == 1).ToArray(),
        };
    }

    private BooleanProblem? ReduceKeepingSolutions(Instance instance)
    {
        // A large random instance mostly comes out as it went in, so a spare thread indexes it meanwhile.
        bool indexesAhead = context.Options.Threads > 1 && instance.LiteralCount >= SearchThread.LiteralsToShareSweeps;
        Task<Occurrences>? ahead = indexesAhead
            ? Ahead.Start(() => Occurrences.Of(instance, context.Cancellation))
            : null;
        Reduction? reduction = Simplifier.Simplify(instance, context.Proof, context.Cancellation);
        Occurrences? indexed = ahead?.GetAwaiter().GetResult();
        if (reduction is null)
        {
            return null;
        }

        Instance simplified = reduction.Instance;
        context.Monitor.Trace(
            $"simplified to {simplified.VariableCount} variables, {simplified.EdgeCount} NAE constraints and {simplified.ClauseCount} clauses"
        );
        context.Monitor.ScratchReleased();
        Lazy<Occurrences> index = indexed is not null && simplified == instance ? new(indexed) : IndexOf(simplified);
        return new BooleanProblem(
            context,
            buffers,
            reduction,
            BooleanProblem.GroupingFor(context.Request.Algorithm),
            index
        )
        {
            IsSearchedByAllThreads = true,
        };
    }

    private Lazy<Occurrences> IndexOf(Instance simplified) =>
        new(() =>
        {
            pooledIndex.Index(simplified, context.Cancellation);
            return pooledIndex;
        });

    /// <summary>
    /// The encoding says that not all of an edge has the first color. That some of it does follows by unit propagation.
    /// </summary>
    private Instance OverFirstColor(Instance given)
    {
        Instance spaced = given.Renumbered(
            [.. Enumerable.Range(0, given.VariableCount).Select(vertex => 2 * vertex)],
            2 * given.VariableCount
        );
        for (int edge = 0; edge < spaced.ConstraintCount; edge++)
        {
            context.Proof!.Add(spaced[edge], ConstraintKind.Clause);
        }

        return spaced;
    }
}
