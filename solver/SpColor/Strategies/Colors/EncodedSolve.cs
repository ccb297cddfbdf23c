using SpColor.Coloring.Encodings;
using SpColor.Coloring.Exact;
using SpColor.Requests;

namespace SpColor.Strategies.Colors;

/// <summary>Solves a formula as the coloring that it encodes.</summary>
internal static class EncodedSolve
{
    /// <summary>Null if it encodes none, or if the options speak of the clauses themselves.</summary>
    public static SolveResult? TrySolve(SolveContext context)
    {
        if (
            context.Request is not { Algorithm: Algorithm.Auto, Objective: Objective.Solution }
            || Recognize(context) is not { } encoding
        )
        {
            return null;
        }

        context.Monitor.Trace(
            $"the formula colors {encoding.Whole.Graph.VertexCount} vertices with {encoding.ColorCount} colors, and is solved as that"
        );
        RenamingProof? proof = context.Proof is null
            ? null
            : new RenamingProof(
                context.Proof,
                encoding.LiteralOf,
                context.Instance.VariableCount,
                context.Cancellation
            );
        return new Pipeline(context).Run(
            () => ColorProblem.Reduce(context, encoding.Whole, encoding.ColorCount, unavoidable: 0, proof),
            colors => Assignment.OfValues(encoding.ModelOf(colors))
        );
    }

    private static DirectEncoding? Recognize(SolveContext context)
    {
        try
        {
            return DirectEncoding.Find(context.Instance, context.Cancellation);
        }
        catch (OperationCanceledException) when (context.Cancellation.IsCancellationRequested)
        {
            // The usual way ends at once too, and concludes.
            return null;
        }
    }
}
