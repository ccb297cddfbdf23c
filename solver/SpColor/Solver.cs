using SpColor.Search;
using SpColor.Strategies;
using SpColor.Strategies.Booleans;
using SpColor.Strategies.Colors;

namespace SpColor;

/// <summary>
/// Solves instances. One solver may run many solves at once. It keeps their large buffers for later
/// solves, so reuse it for a series and drop it to free the memory.
/// </summary>
public sealed class Solver
{
    private readonly Buffers buffers = new();

    /// <summary>Ends each solve like a timeout, but after this much counted work.</summary>
    internal long MostWork { get; init; } = long.MaxValue;

    /// <summary>
    /// Searches on the calling thread until there is an answer. A timeout or a cancellation does not throw:
    /// it gives <see cref="SolveStatus.Unknown"/>. With neither, a search of an unsatisfiable instance may never end.
    /// </summary>
    /// <exception cref="ArgumentException">An option is out of range, or cannot apply to the instance.</exception>
    public SolveResult Solve(
        Instance instance,
        SolverOptions? options = null,
        CancellationToken cancellation = default
    ) => Run(instance, options ?? new SolverOptions(), stopsAtResidual: false, cancellation);

    /// <summary>
    /// Runs hard decimation and stops at the paramagnetic state, which the result holds as its residual.
    /// </summary>
    internal SolveResult Decimate(Instance instance, SolverOptions options, CancellationToken cancellation = default) =>
        Run(instance, options, stopsAtResidual: true, cancellation);

    private SolveResult Run(
        Instance instance,
        SolverOptions options,
        bool stopsAtResidual,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options.Validate();
        ColorRules.Validate(instance, options);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

        // A timer cannot be set for more than 49 days.
        if (options.Timeout is { TotalMilliseconds: < uint.MaxValue - 1 } timeout)
        {
            limit.CancelAfter(timeout);
        }

        var monitor = new RunMonitor(options, instance.VariableCount, limit) { MostWork = MostWork };
        var context = new SolveContext(instance, options, monitor, limit.Token);
        using var booleans = new BooleanSolve(context, buffers);
        var pipeline = new Pipeline(context);
        return options switch
        {
            { StopsAtBiases: true } => new FixedPoint(instance, options, monitor, limit.Token).Find(),
            { FewestColors: true } => pipeline.Run(() => FewestColorsProblem.Reduce(context), Assignment.OfColors),
            { Colors: 2 } => booleans.SolveAsTwoColors(),
            { Colors: int count } => pipeline.Run(() => ColorProblem.Reduce(context, count), Assignment.OfColors),
            _ => stopsAtResidual ? booleans.Decimate() : booleans.Solve(),
        };
    }
}
