namespace SpColor.Problems;

/// <summary>
/// The uniform random instance that an instance most resembles, from which the engines take their scale. Each
/// constraint counts by the bits that it rules out, so a few long ones do not disguise many short ones.
/// </summary>
/// <param name="Size">The typical number of literals in a constraint.</param>
/// <param name="Degree">The typical number of constraints on a variable.</param>
/// <param name="Tightness">
/// The bits that independent constraints would take from each variable. At 1 no solution is expected.
/// </param>
/// <param name="EdgeShare">The share of those bits that hyperedges take, and not clauses.</param>
internal readonly record struct Shape(double Size, double Degree, double Tightness, double EdgeShare)
{
    /// <summary>Longer constraints rule out next to nothing, and count as this long.</summary>
    private const int LongestThatMatters = 40;

    public static Shape Of(Instance instance)
    {
        Span<int> clauses = stackalloc int[LongestThatMatters + 1];
        Span<int> edges = stackalloc int[LongestThatMatters + 1];
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            Span<int> counts = instance.IsNotAllEqual(constraint) ? edges : clauses;
            counts[Math.Min(instance[constraint].Length, LongestThatMatters)]++;
        }

        double bits = 0;
        double edgeBits = 0;
        double bitsTimesSize = 0;
        for (int size = 1; size <= LongestThatMatters; size++)
        {
            double ofEdges = edges[size] * BitsOfEdge(size);
            double ofBoth = ofEdges + (clauses[size] * BitsOfClause(size));
            edgeBits += ofEdges;
            bits += ofBoth;
            bitsTimesSize += ofBoth * size;
        }

        if (bits == 0)
        {
            return default;
        }

        double typicalSize = bitsTimesSize / bits;
        double equivalentConstraints =
            (edgeBits / BitsOfEdge(typicalSize)) + ((bits - edgeBits) / BitsOfClause(typicalSize));
        double degree = Math.Min(equivalentConstraints * typicalSize, instance.LiteralCount) / instance.VariableCount;
        return new Shape(typicalSize, degree, bits / instance.VariableCount, edgeBits / bits);
    }

    private static double BitsOfClause(double size) => -Math.Log2(1 - Math.Pow(0.5, size));

    private static double BitsOfEdge(double size) => BitsOfClause(Math.Max(1, size - 1));
}
