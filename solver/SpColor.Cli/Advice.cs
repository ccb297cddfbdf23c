using SpColor.Problems;

namespace SpColor.Cli;

/// <summary>What to try next after an UNKNOWN.</summary>
internal static class Advice
{
    /// <summary>Degrees in a random instance are Poisson, with a variance equal to their mean.</summary>
    private const double RandomDispersion = 1;

    public static IEnumerable<string> For(Instance instance, double? complexity)
    {
        if (LooksStructured(instance))
        {
            yield return "this instance does not look random; a CDCL solver such as CaDiCaL or Kissat may do better ('spcolor-harness convert' writes the CNF)";
        }
        else if (complexity < 0)
        {
            yield return $"the complexity is negative ({complexity:F5}), so there is probably no solution; this is a hint, not a proof";
        }
    }

    /// <summary>
    /// Judged from a sample of the constraints and variables, since the answer is due within moments.
    /// </summary>
    private static bool LooksStructured(Instance instance)
    {
        const int MostLiterals = 2_000_000;
        if (instance.LiteralCount == 0 || !instance.IsUniform)
        {
            return !instance.IsUniform;
        }

        int variables = Math.Min(instance.VariableCount, MostLiterals);
        var degrees = new int[variables];
        int constraints = Math.Min(instance.ConstraintCount, 1 + (MostLiterals / Math.Max(1, instance.MaxSize)));
        foreach (Literal literal in instance.AllLiterals[..(constraints * instance.MaxSize)])
        {
            degrees[literal.Variable % variables]++;
        }

        double mean = degrees.Average();
        double dispersion = degrees.Average(degree => (degree - mean) * (degree - mean)) / mean;

        // The CNF encoding of a random hypergraph has each occurrence twice, which doubles the dispersion.
        return dispersion is < 0.5 * RandomDispersion or > 3 * RandomDispersion;
    }
}
