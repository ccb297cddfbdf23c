using SpColor.Basics;

namespace SpColor.Tests.Support;

/// <summary>Instances with weights, and their costs by brute force. False is 0 and true is 1.</summary>
internal static class Weighted
{
    public static Instance Weighed(Instance plain, Func<int, long?> weightOf) =>
        Enumerable
            .Range(0, plain.ConstraintCount)
            .Aggregate(new InstanceBuilder(plain.VariableCount), (builder, at) =>
                builder.AddWeightedEdge(weightOf(at), [.. plain.LiteralsOf(at)])
            )
            .Build();

    /// <summary>Null if the hard constraints have no model.</summary>
    public static long? LeastCost(Instance instance, int colors) =>
        AllValues(instance.VariableCount, colors).Min(values => CostOf(instance, values));

    public static int[] NumbersOf(IEnumerable<bool> values) => [.. values.Select(value => value ? 1 : 0)];

    /// <summary>A grid with random signs and weights. It is as wide as its shorter side.</summary>
    public static Instance Grid(int rows, int columns, int heaviest)
    {
        var rng = new Rng(1);
        var builder = new InstanceBuilder(rows * columns);
        for (int spin = 1; spin <= rows * columns; spin++)
        {
            foreach (int next in new[] { spin % columns == 0 ? 0 : spin + 1, spin + columns })
            {
                if (next > 0 && next <= rows * columns)
                {
                    builder.AddWeightedEdge(1 + rng.Below(heaviest), spin, rng.NextBool() ? next : -next);
                }
            }
        }

        return builder.Build();
    }

    public static Instance Small(int seed, long heaviest, bool isGraph)
    {
        var rng = new Rng((ulong)seed);
        int count = 2 + rng.Below(5);
        var builder = new InstanceBuilder(count);
        for (int left = 1 + rng.Below(14); left > 0; left--)
        {
            int size =
                seed % 4 == 0 ? 2
                : rng.Below(30) == 0 ? 0
                : 1 + rng.Below(4);
            int[] literals =
            [
                .. Enumerable.Range(0, size).Select(_ => (1 + rng.Below(count)) * (isGraph || rng.NextBool() ? 1 : -1)),
            ];
            long? weight = seed % 3 > 0 && rng.Below(3) == 0 ? null : (long)(rng.Next() % (ulong)(heaviest + 1));
            _ =
                isGraph || seed % 4 == 0 || rng.Below(3) == 0
                    ? builder.AddWeightedEdge(weight, literals)
                    : builder.AddWeightedClause(weight, literals);
        }

        return builder.Build();
    }

    public static IEnumerable<int[]> AllValues(int count, int choices) =>
        count == 0
            ?
            [
                [],
            ]
            : AllValues(count - 1, choices)
                .SelectMany(rest => Enumerable.Range(0, choices).Select(int[] (value) => [value, .. rest]));

    public static long? CostOf(Instance instance, int[] values)
    {
        long? cost = 0;
        for (int at = 0; at < instance.ConstraintCount; at++)
        {
            int[] seen =
            [
                .. instance
                    .LiteralsOf(at)
                    .Select(literal => literal > 0 ? values[literal - 1] : 1 - values[-literal - 1]),
            ];
            cost += (instance.IsEdge(at) ? seen.Distinct().Count() > 1 : seen.Contains(1)) ? 0 : instance.WeightOf(at);
        }

        return cost;
    }
}
