using SpColor.Formats.Writers;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>What all steps of one solve have in common.</summary>
/// <param name="Instance">As read.</param>
/// <param name="Options">Validated.</param>
/// <param name="Monitor">Counts the work and reports progress.</param>
/// <param name="Cancellation">By the caller, the timeout or the budget.</param>
internal sealed record SolveContext(
    Instance Instance,
    SolverOptions Options,
    RunMonitor Monitor,
    CancellationToken Cancellation
)
{
    /// <summary>Stands in place of an engine's name where no search was needed.</summary>
    public const string BySimplification = "simplification";

    public ProofWriter? Proof { get; } = Options.Proof is null ? null : new ProofWriter(Options.Proof);
}
