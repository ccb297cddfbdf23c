using System.Runtime.InteropServices;
using System.Text;
using CsCheck;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Tests.Support;

/// <summary>Instances for tests.</summary>
internal static class Samples
{
    public const string Fano = "p hcnf 7 7\n1 2 3 0\n1 4 5 0\n1 6 7 0\n2 4 6 0\n2 5 7 0\n3 4 7 0\n3 5 6 0\n";

    /// <summary>
    /// Small and untidy: mixed kinds and sizes, repeats, duplicates, mirrors, units, and now and then an empty
    /// constraint.
    /// </summary>
    public static Gen<Instance> Small { get; } =
        Gen.Select(Gen.Int[1, 11], Gen.Int[0, 70], Gen.Int[0, 5], Gen.ULong).Select(Untidy);

    public static Instance Parse(string text, ReadOptions? options = null) =>
        Parse(Encoding.UTF8.GetBytes(text), options);

    public static Instance Parse(byte[] bytes, ReadOptions? options = null) =>
        InstanceReader.Read(new MemoryStream(bytes), "FILE", options);

    public static Instance Random(
        int variables,
        decimal alpha,
        ulong seed = 1,
        EnsembleKind kind = EnsembleKind.Bicolor,
        int k = 3
    ) => new RandomEnsemble(kind, k).Generate(variables, alpha, seed);

    /// <summary>
    /// Both kinds, with signs and sizes from 2 to 6. Variable 1 is in every one of the first
    /// <paramref name="hubDegree"/> constraints.
    /// </summary>
    public static Instance Mixed(int variables, int constraints, int hubDegree = 0)
    {
        var rng = new Rng(7);
        var builder = new InstanceBuilder(variables);
        for (int constraint = 0; constraint < constraints; constraint++)
        {
            HashSet<int> members = constraint < hubDegree ? [0] : [];
            for (int size = 2 + rng.Below(5); members.Count < size; )
            {
                members.Add(rng.Below(variables));
            }

            builder.Add(
                rng.NextBool() ? ConstraintKind.Clause : ConstraintKind.NotAllEqual,
                [.. members.Select(variable => Literal.Of(variable, rng.NextBool()))]
            );
        }

        return builder.Build();
    }

    /// <summary>The first variable takes the place of another in that many constraints, and is left out of the rest.</summary>
    public static Instance WithHub(Instance instance, int degree)
    {
        var builder = new InstanceBuilder(instance.VariableCount + 1);
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            Literal[] literals = [.. instance[constraint].ToArray().Select(literal => new Literal(literal.Code + 2))];
            literals[0] = constraint < degree ? Literal.Positive(0) ^ literals[0].IsNegative : literals[0];
            builder.Add(instance.KindOf(constraint), literals);
        }

        return builder.Build();
    }

    /// <summary>The instances side by side, with all variables and all constraints in a random order.</summary>
    public static Instance Shuffled(params Instance[] parts)
    {
        var rng = new Rng(5);
        int[] numbers = [.. Enumerable.Range(0, parts.Sum(part => part.VariableCount))];
        rng.Shuffle(numbers.AsSpan());
        var constraints = new List<(ConstraintKind Kind, Literal[] Literals)>();
        int first = 0;
        foreach (Instance part in parts)
        {
            Instance moved = part.Renumbered(numbers[first..(first + part.VariableCount)], numbers.Length);
            constraints.AddRange(
                Enumerable.Range(0, moved.ConstraintCount).Select(at => (moved.KindOf(at), moved[at].ToArray()))
            );
            first += part.VariableCount;
        }

        rng.Shuffle(CollectionsMarshal.AsSpan(constraints));
        var builder = new InstanceBuilder(numbers.Length);
        constraints.ForEach(constraint => builder.Add(constraint.Kind, constraint.Literals));
        return builder.Build();
    }

    /// <summary>One line that tells two instances apart, such as "3: n 1 2 3 | 1 -2".</summary>
    public static string Describe(Instance instance) =>
        $"{instance.VariableCount}: "
        + string.Join(
            " | ",
            Enumerable
                .Range(0, instance.ConstraintCount)
                .Select(constraint =>
                    (instance.IsNotAllEqual(constraint) ? "n " : "")
                    + string.Join(' ', instance[constraint].ToArray().Select(literal => literal.Dimacs))
                )
        );

    /// <summary>Checks a property on cases drawn from a fixed seed, so that every run tests the same ones.</summary>
    public static void ForAllSmall(int cases, Action<Instance> check)
    {
        var source = new PCG(1, 20_260_101);
        for (int index = 0; index < cases; index++)
        {
            Small.Sample(check, seed: new PCG(1, source.Next64()).ToString(), iter: 1, threads: 1, print: Describe);
        }
    }

    private static Instance Untidy(int variables, int constraints, int style, ulong seed)
    {
        var rng = new Rng(seed);
        var builder = new InstanceBuilder(variables);
        for (int constraint = 0; constraint < constraints; constraint++)
        {
            int size =
                rng.Below(400) == 0 ? 0
                : style % 2 == 0 || rng.Below(4) > 0 ? 3 + rng.Below(3)
                : 1 + rng.Below(2) + rng.Below(2);
            Literal[] literals =
            [
                .. Enumerable.Range(0, size).Select(_ => Literal.Of(rng.Below(variables), style < 2 || rng.NextBool())),
            ];
            bool isEdge = style < 2 || (style < 4 && rng.NextBool());
            builder.Add(isEdge ? ConstraintKind.NotAllEqual : ConstraintKind.Clause, literals);
            if (!isEdge && rng.Below(4) == 0)
            {
                bool mirrors = rng.NextBool();
                builder.Add(
                    ConstraintKind.Clause,
                    [.. Enumerable.Reverse(literals).Select(literal => literal ^ mirrors)]
                );
            }
        }

        return builder.Build();
    }
}
