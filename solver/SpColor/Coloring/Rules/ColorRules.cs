namespace SpColor.Coloring.Rules;

/// <summary>What the options ask of a coloring of the instance as read.</summary>
internal sealed class ColorRules(Instance instance, SolverOptions options)
{
    /// <summary>Those of the options and of the instance together, with all colors. One may be empty.</summary>
    public ColorLists? Lists { get; } = ListsOf(instance.VariableCount, [options.Allowed, instance.AllowedColors]);

    /// <summary>Whether all vertices of each of the <see cref="Groups"/> must differ, and not only some.</summary>
    public bool HasCliques => options.Strong || options.Distance == 2;

    /// <summary>The edges, or at distance 2 each vertex with its neighbors. None is on a single vertex.</summary>
    /// <exception cref="NotSupportedException">They would be too large.</exception>
    public Hypergraph Groups => field ??= options.Distance == 2 ? Cliques.Neighborhoods(Edges) : Edges;

    /// <summary>The edges that every coloring violates.</summary>
    public int Loops => options.Strong ? 0 : instance.ConstraintCount - Edges.Edges.ConstraintCount;

    /// <summary>Whether two vertices of one color count once for each edge that they share, and not once in all.</summary>
    public bool CountsRepeats => options.Distance == 1;

    // The final check needs it even after a cancellation.
    private Hypergraph Edges => field ??= Hypergraph.Of(instance, CancellationToken.None);

    /// <summary>The monochrome edges, or among cliques the pairs of one color.</summary>
    public long CountViolated(int[] colors) =>
        HasCliques ? Loops + Cliques.CountAlikePairs(Groups, colors, CountsRepeats) : instance.CountMonochrome(colors);

    /// <summary>By the lists as they were given, with colors from 1.</summary>
    public bool AreAllowed(int[] colors) =>
        (options.Allowed ?? Enumerable.Empty<KeyValuePair<int, IReadOnlyList<int>>>())
            .Concat(instance.AllowedColors ?? Enumerable.Empty<KeyValuePair<int, IReadOnlyList<int>>>())
            .All(row => row.Value.Contains(colors[row.Key - 1]));

    private static ColorLists? ListsOf(int vertexCount, IReadOnlyDictionary<int, IReadOnlyList<int>>?[] sources)
    {
        if (Array.TrueForAll(sources, source => source is null))
        {
            return null;
        }

        var lists = new int[]?[vertexCount];
        foreach (
            (int vertex, IReadOnlyList<int> colors) in sources
                .Where(source => source is not null)
                .SelectMany(source => source!)
        )
        {
            IEnumerable<int> fromZero = colors.Select(color => color - 1);
            lists[vertex - 1] = [.. (lists[vertex - 1]?.Intersect(fromZero) ?? fromZero.Distinct()).Order()];
        }

        return ColorLists.Of(lists);
    }
}
