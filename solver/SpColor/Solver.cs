using SpColor.Basics;
using SpColor.Followups;
using SpColor.Requests;
using SpColor.Search;
using SpColor.Strategies;
using SpColor.Strategies.Booleans;
using SpColor.Surveys.Kernels;

namespace SpColor;

/// <summary>
/// Solves instances. One solver may run many solves at once. It keeps their large buffers for later
/// solves, so reuse it for a series and drop it to free the memory.
/// </summary>
public sealed class Solver
{
    private readonly Buffers buffers = new();

    /// <summary>The vector instructions that the sweeps use here, such as <c>256-bit AVX2</c>.</summary>
    public static string VectorInstructions => Lanes.Description;

    /// <summary>Stands in for <see cref="SolverOptions.Work"/> where that is not set.</summary>
    internal long DefaultWork { get; init; } = long.MaxValue;

    /// <summary>
    /// Searches on the calling thread until there is an answer. A timeout or a cancellation does not throw:
    /// it gives <see cref="SolveStatus.Unknown"/>. With neither, a search of an unsatisfiable instance may never end.
    /// </summary>
    /// <exception cref="ArgumentException">An option is out of range, or cannot apply to the instance.</exception>
    /// <exception cref="NotSupportedException">Strong or distance-2 coloring needs a search over too many pairs.</exception>
    /// <exception cref="OutOfMemoryException">No engine had the memory to go on, and there is no best answer so far.</exception>
    public SolveResult Solve(
        Instance instance,
        SolverOptions? options = null,
        CancellationToken cancellation = default
    ) => Run(instance, options ?? new SolverOptions(), Setting.None, cancellation);

    /// <summary>
    /// Decimates as <see cref="Algorithm.Sid"/> does, and stops where the surveys vanish. What is left is the result's
    /// <see cref="SolveResult.Residual"/>. The status is unknown unless the instance is decided on the way.
    /// </summary>
    /// <exception cref="ArgumentException">An option is out of range, or asks for colors or a minimum.</exception>
    public SolveResult Decimate(
        Instance instance,
        SolverOptions? options = null,
        CancellationToken cancellation = default
    ) => Run(instance, options ?? new SolverOptions(), Setting.Residual, cancellation);

    /// <summary>
    /// Sweeps the surveys without fields until they stand still, or 1,000 times, and gives the result's
    /// <see cref="SolveResult.Biases"/>. The status is unknown unless simplification refutes the instance.
    /// </summary>
    /// <exception cref="ArgumentException">An option is out of range, or asks for a minimum or a proof.</exception>
    public SolveResult FindBiases(
        Instance instance,
        SolverOptions? options = null,
        CancellationToken cancellation = default
    ) => Run(instance, options ?? new SolverOptions(), Setting.Biases, cancellation);

    private SolveResult Run(Instance instance, SolverOptions options, Setting method, CancellationToken cancellation)
    {
        Request request = options.RequestFor(instance, method);
        bool isAllSoft = instance is { HasWeights: true, HasHardConstraints: false };
        string?[] warnings = [request.Refusal?.ForLibrary, isAllSoft ? request.CaveatUnderSoftWeights : null];
        foreach (string warning in warnings.OfType<string>())
        {
            options.OnWarning?.Invoke(warning);
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

        // A timer cannot be set for more than 49 days.
        if (options.Timeout is { TotalMilliseconds: < uint.MaxValue - 1 } timeout)
        {
            limit.CancelAfter(timeout);
        }

        // So any instance that has weights from here on is one to be minimized.
        Instance posed = request.Minimizes ? instance : instance.WithoutWeights();
        var monitor = new RunMonitor(options, posed.VariableCount, limit)
        {
            MostWork = options.Work ?? DefaultWork,
            HasWeights = posed.HasWeights,
            IsOnTarget = cost => options.IsOnTarget(instance, cost),
        };
        try
        {
            return Followup.Answer(new SolveContext(posed, request, options, monitor, limit.Token), buffers);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException && fault.IsOutOfMemory())
        {
            throw new InsufficientMemoryException("There was not the memory to go on.", fault);
        }
    }
}
