using SpColor.Formats;
using SpColor.Problems;

namespace SpColor.Strategies;

/// <summary>Hands a coloring with two colors to the engines for true and false. True is color 1.</summary>
internal static class TwoColors
{
    public static SolveResult Solve(Instance instance, Stream? proof, Func<Instance, SolveResult> solve)
    {
        // A proof speaks of the encoding, where every other variable says that a vertex has color 1.
        int spacing = proof is null ? 1 : 2;
        SolveResult result = solve(proof is null ? instance : OverFirstColor(instance, new ProofWriter(proof)));
        int[]? colors = result.Values is { } values
            ? [.. Enumerable.Range(0, instance.VariableCount).Select(vertex => values[spacing * vertex] ? 1 : 2)]
            : null;
        return new SolveResult(result.Status, null, result.Statistics, result.Engine) { Colors = colors };
    }

    /// <summary>
    /// The encoding says that not all of an edge has color 1. That some of it does follows by unit propagation.
    /// </summary>
    private static Instance OverFirstColor(Instance instance, ProofWriter proof)
    {
        Instance spaced = instance.Renumbered(
            [.. Enumerable.Range(0, instance.VariableCount).Select(vertex => 2 * vertex)],
            2 * instance.VariableCount
        );
        for (int edge = 0; edge < spaced.ConstraintCount; edge++)
        {
            proof.Add(spaced[edge], ConstraintKind.Clause);
        }

        proof.Flush();
        return spaced;
    }
}
