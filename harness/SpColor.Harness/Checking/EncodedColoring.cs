using SpColor.CommandLine;
using SpColor.Problems;

namespace SpColor.Harness.Checking;

internal static class EncodedColoring
{
    /// <summary>The CNF that proofs speak of, and that other solvers get.</summary>
    public static Instance Of(Instance edges, int colorCount) =>
        ColorEncoding.Fits(edges, colorCount)
            ? ColorEncoding.Build(edges, colorCount)
            : throw new UserError(ColorEncoding.WhyTooLarge(colorCount));
}
