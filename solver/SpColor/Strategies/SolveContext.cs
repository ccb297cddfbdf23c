using SpColor.Formats.Writers;
using SpColor.Requests;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>What all steps of one solve have in common.</summary>
/// <param name="Instance">As read.</param>
/// <param name="Request">What is asked.</param>
/// <param name="Options">The seed, the limits and the callbacks.</param>
/// <param name="Monitor">Counts the work and reports progress.</param>
/// <param name="Cancellation">By the caller, the timeout or the budget.</param>
internal sealed record SolveContext(
    Instance Instance,
    Request Request,
    SolverOptions Options,
    RunMonitor Monitor,
    CancellationToken Cancellation
)
{
    /// <summary>While minimizing: an answer for the engines to improve.</summary>
    public Assignment? Start { get; init; }

    public ProofWriter? Proof { get; init; } = Options.Proof is null ? null : new ProofWriter(Options.Proof);
}
