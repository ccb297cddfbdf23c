using SpColor.Problems;

namespace SpColor.Coloring;

/// <summary>What is left of a graph to be colored after peeling, in parts, and the way back from their colors.</summary>
internal sealed class ColorCore
{
    private readonly int colorCount;
    private readonly ColorLists? lists;
    private readonly Peeling peeling;
    private readonly int[] settled;

    /// <param name="whole">The whole graph.</param>
    /// <param name="colorCount">At least 1, and enough to leave no list empty.</param>
    /// <param name="known">
    /// A proper coloring with any number of colors, which only lists can keep from being complete. Components for which
    /// it is good enough keep it.
    /// </param>
    /// <param name="minimizes">
    /// Whether monochrome edges may remain. Then all of the core must have fair colors whenever time runs out, so it stays
    /// one part.
    /// </param>
    /// <param name="cancellation">Polled.</param>
    public ColorCore(ListedGraph whole, int colorCount, int[] known, bool minimizes, CancellationToken cancellation)
    {
        Hypergraph graph = whole.Graph;
        this.colorCount = colorCount;
        lists = whole.Lists?.Below(colorCount);
        peeling = new Peeling(graph, colorCount, lists, cancellation);
        if (!minimizes)
        {
            peeling.PeelDominated();
        }

        settled = new int[graph.VertexCount];
        Array.Fill(settled, Hypergraph.NoColor);
        List<Component> components = Components.Find(graph.Edges, peeling.IsPeeled, cancellation);
        Grouping grouping = minimizes ? Grouping.AllInOne : Grouping.TinyInBatches;
        List<Component> open = Components.Group(components.FindAll(one => !Settle(one.Variables, known)), grouping);

        // A dense graph is mostly its own core, and is asked about again for each number of colors.
        IEnumerable<Hypergraph> graphs =
            open is [var only] && only.Variables.SequenceEqual(Enumerable.Range(0, graph.VertexCount))
                ? [graph]
                : Components
                    .Extract(graph.Edges, open, cancellation)
                    .Select(edges => new Hypergraph(edges, cancellation));
        Parts = [.. open.Select(component => component.Variables).Zip(graphs, PartOf)];
    }

    public Part[] Parts { get; }

    /// <summary>Colors for the whole graph. A part without colors keeps its start.</summary>
    public int[] Extend(IEnumerable<int[]?> colorsOfParts)
    {
        int[] colors = [.. settled];
        foreach ((Part part, int[]? found) in Parts.Zip(colorsOfParts))
        {
            int[] best = found ?? part.Start;
            for (int place = 0; place < best.Length; place++)
            {
                int color =
                    best[place] == Hypergraph.NoColor
                        ? part.Lists?[place]?[0] ?? (place % part.ColorCount)
                        : best[place];
                colors[part.Vertices[place]] = part.WholeColorOf(color);
            }
        }

        peeling.Extend(colors);
        return colors;
    }

    private Part PartOf(int[] vertices, Hypergraph edges)
    {
        int[] start = Array.ConvertAll(vertices, vertex => settled[vertex]);
        return new Part(vertices, start, colorCount, edges) { Lists = lists?.Among(vertices) }.WithoutUnlistedColors();
    }

    /// <summary>
    /// Keeps the largest classes of the known coloring, or under lists the lowest. Returns whether those are all.
    /// </summary>
    private bool Settle(int[] vertices, int[] known)
    {
        int[] colors = Array.ConvertAll(vertices, vertex => known[vertex]);
        if (lists?.Among(vertices) is null && !colors.Contains(Hypergraph.NoColor))
        {
            Palette.Compact(colors);
        }

        for (int place = 0; place < vertices.Length; place++)
        {
            settled[vertices[place]] = colors[place] < colorCount ? colors[place] : Hypergraph.NoColor;
        }

        return !colors.AsSpan().ContainsAnyExceptInRange(0, colorCount - 1);
    }
}
