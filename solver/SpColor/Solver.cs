using Microsoft.Extensions.ObjectPool;
using SpColor.Search;
using SpColor.Strategies;

namespace SpColor;

/// <summary>
/// Solves instances. One solver may run many solves at once. It keeps their large buffers for later
/// solves, so reuse it for a series and drop it to free the memory.
/// </summary>
public sealed class Solver
{
    private readonly ObjectPool<Workspace> workspaces = ObjectPool.Create<Workspace>();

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

        var monitor = new RunMonitor(options, limit);
        var search = new ThreadedSearch<Workspace>(workspaces, options, monitor, limit.Token);
        SolveResult SolveBoolean(Instance boolean)
        {
            if (options.Minimize)
            {
                return new Minimization(boolean, options, search, monitor, limit.Token).Solve();
            }

            var decision = new Decision(boolean, options, search, monitor, limit.Token);
            return stopsAtResidual ? decision.Decimate() : decision.Solve();
        }

        return options switch
        {
            { StopsAtBiases: true } => new FixedPoint(instance, options, monitor, limit.Token).Find(),
            { FewestColors: true } => new FewestColors(instance, options, search, monitor, limit.Token).Solve(),
            { Colors: 2 } => TwoColors.Solve(instance, options.Proof, SolveBoolean),
            { Colors: not null } => new ColorDecision(instance, options, search, monitor, limit.Token).Solve(),
            _ => SolveBoolean(instance),
        };
    }
}
