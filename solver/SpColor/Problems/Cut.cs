namespace SpColor.Problems;

/// <summary>The cost of two colors on a graph, seen as the weight between them.</summary>
internal static class Cut
{
    /// <summary>
    /// The cut at a cost of 0, or null if the instance is no graph. An edge of positive weight is cut unless it is
    /// violated, and one of negative weight only if it is.
    /// </summary>
    public static long? Ideal(Instance instance)
    {
        if (
            instance.Format is InstanceFormat.Cnf or InstanceFormat.Wcnf or InstanceFormat.Qubo
            || instance.LiteralCount != 2L * instance.ConstraintCount
        )
        {
            return null;
        }

        long positive = 0;
        for (int edge = 0; edge < instance.ConstraintCount; edge++)
        {
            if (instance.LiteralsOf(edge) is not [int first, int second])
            {
                return null;
            }

            positive += (first > 0) == (second > 0) ? instance.WeightOf(edge) ?? 0 : 0;
        }

        return positive;
    }
}
