using SpColor.Basics;

namespace SpColor.Problems;

/// <summary>Variables that no constraint ties to any other, in ascending order, and the size of their constraints.</summary>
internal readonly record struct Component(int[] Variables, int LiteralCount);

/// <summary>Splits the <em>core</em> of an instance: the constraints none of whose variables are peeled.</summary>
internal static class Components
{
    /// <summary>Setting engines up costs more than they need for a component below this size.</summary>
    private const int TinyLiterals = 400;

    /// <summary>So tiny ones are searched together, in batches that are still small enough for any engine.</summary>
    private const int LiteralsPerBatch = 4000;

    /// <summary>It mostly knows the answer before it has read all constraints.</summary>
    public static bool IsConnected(Instance instance, bool[] isPeeled, CancellationToken cancellation) =>
        Join(instance, isPeeled, cancellation).Count == 1;

    /// <summary>The smallest first.</summary>
    public static List<Component> Find(Instance instance, bool[] isPeeled, CancellationToken cancellation)
    {
        (int[] labels, int count) = Join(instance, isPeeled, cancellation);
        var sizes = new int[count];
        for (int variable = 0, next = 0; variable < labels.Length; variable++)
        {
            // A variable's parent is never above it, so the parent has its label already.
            if (!isPeeled[variable])
            {
                labels[variable] = labels[variable] == variable ? next++ : labels[labels[variable]];
                sizes[labels[variable]]++;
            }
        }

        int[][] members = Array.ConvertAll(sizes, size => new int[size]);
        for (int variable = labels.Length - 1; variable >= 0; variable--)
        {
            if (!isPeeled[variable])
            {
                members[labels[variable]][--sizes[labels[variable]]] = variable;
            }
        }

        var literals = new int[count];
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            if (IsInCore(instance[constraint], isPeeled))
            {
                literals[labels[instance[constraint][0].Variable]] += instance[constraint].Length;
            }
        }

        return
        [
            .. members
                .Zip(literals, (variables, size) => new Component(variables, size))
                .OrderBy(one => one.LiteralCount),
        ];
    }

    /// <summary>The components must come smallest first.</summary>
    public static List<Component> Group(List<Component> components, Grouping grouping) =>
        grouping switch
        {
            Grouping.AllInOne when components.Count > 1 => [Merge(components)],
            Grouping.TinyInBatches => Batch(components),
            _ => components,
        };

    /// <summary>An instance for each component, whose variables are renumbered by their places in it.</summary>
    public static Instance[] Extract(Instance instance, List<Component> components, CancellationToken cancellation)
    {
        var owners = new int[instance.VariableCount];
        var places = new int[instance.VariableCount];
        var isOutside = new bool[instance.VariableCount];
        Array.Fill(isOutside, true);
        var builders = new InstanceBuilder[components.Count];
        foreach ((int owner, (int[] variables, int literalCount)) in components.Index())
        {
            builders[owner] = new InstanceBuilder(variables.Length);
            builders[owner].Reserve(literalCount);
            for (int place = 0; place < variables.Length; place++)
            {
                (owners[variables[place]], places[variables[place]], isOutside[variables[place]]) = (
                    owner,
                    place,
                    false
                );
            }
        }

        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            ReadOnlySpan<Literal> literals = instance[constraint];
            if (IsInCore(literals, isOutside))
            {
                InstanceBuilder builder = builders[owners[literals[0].Variable]];
                foreach (Literal literal in literals)
                {
                    builder.Append(Literal.Positive(places[literal.Variable]) ^ literal.IsNegative);
                }

                builder.Close(instance.KindOf(constraint), instance.WeightAt(constraint));
            }
        }

        return Array.ConvertAll(builders, builder => builder.Build());
    }

    private static List<Component> Batch(List<Component> components)
    {
        var batches = new List<Component>();
        int first = 0;
        while (first < components.Count)
        {
            int end = first + 1;
            int literals = components[first].LiteralCount;
            while (end < components.Count && components[end].LiteralCount < TinyLiterals && literals < LiteralsPerBatch)
            {
                literals += components[end++].LiteralCount;
            }

            batches.Add(Merge(components[first..end]));
            first = end;
        }

        return batches;
    }

    private static Component Merge(List<Component> components) =>
        components is [Component only]
            ? only
            : new Component([.. components.SelectMany(one => one.Variables)], components.Sum(one => one.LiteralCount));

    private static bool IsInCore(ReadOnlySpan<Literal> literals, bool[] isPeeled)
    {
        bool hasPeeled = false;
        foreach (Literal literal in literals)
        {
            hasPeeled |= isPeeled[literal.Variable];
        }

        return !hasPeeled;
    }

    /// <summary>Union-find, with the lowest variable of each component as its root.</summary>
    private static (int[] Parents, int Count) Join(Instance instance, bool[] isPeeled, CancellationToken cancellation)
    {
        int[] parents = [.. Enumerable.Range(0, instance.VariableCount)];
        int count = isPeeled.Count(false);
        for (int constraint = 0; constraint < instance.ConstraintCount && count > 1; constraint++)
        {
            cancellation.Poll(constraint);
            ReadOnlySpan<Literal> literals = instance[constraint];
            if (!IsInCore(literals, isPeeled))
            {
                continue;
            }

            int root = RootOf(literals[0].Variable, parents);
            foreach (Literal literal in literals[1..])
            {
                int other = RootOf(literal.Variable, parents);
                if (other != root)
                {
                    parents[Math.Max(root, other)] = Math.Min(root, other);
                    root = Math.Min(root, other);
                    count--;
                }
            }
        }

        return (parents, count);
    }

    public static void Unite(int first, int second, int[] parents)
    {
        (int one, int other) = (RootOf(first, parents), RootOf(second, parents));
        parents[Math.Max(one, other)] = Math.Min(one, other);
    }

    /// <summary>Halves the path on the way up.</summary>
    public static int RootOf(int variable, int[] parents)
    {
        int parent = parents[variable];
        while (parents[parent] != parent)
        {
            variable = parents[variable] = parents[parent];
            parent = parents[variable];
        }

        return parent;
    }
}
