using SpColor.Problems;

namespace SpColor.Coloring;

/// <summary>What is left of a graph to be colored after peeling, in parts, and the way back from their colors.</summary>
internal sealed class ColorCore
{
    private readonly int colorCount;
    private readonly Peeling peeling;
    private readonly int[] settled;

    /// <param name="graph">The whole graph.</param>
    /// <param name="colorCount">At least 1.</param>
    /// <param name="known">
    /// A proper coloring with any number of colors. Components for which it is good enough keep it.
    /// </param>
    /// <param name="grouping">Of the other components.</param>
    /// <param name="cancellation">Polled.</param>
    public ColorCore(Hypergraph graph, int colorCount, int[] known, Grouping grouping, CancellationToken cancellation)
    {
        this.colorCount = colorCount;
        peeling = new Peeling(graph, colorCount, cancellation);
        settled = new int[graph.VertexCount];
        Array.Fill(settled, Hypergraph.NoColor);
        List<Component> components = Components.Find(graph.Edges, peeling.IsPeeled(), cancellation);
        List<Component> open = Components.Group(components.FindAll(one => !Settle(one.Variables, known)), grouping);

        Part PartOf(Component component, Instance edges) =>
            new(
                component.Variables,
                Array.ConvertAll(component.Variables, vertex => settled[vertex]),
                colorCount,
                new Hypergraph(edges, cancellation)
            );

        Parts = [.. open.Zip(Components.Extract(graph.Edges, open, cancellation), PartOf)];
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
                colors[part.Vertices[place]] = best[place] == Hypergraph.NoColor ? place % colorCount : best[place];
            }
        }

        peeling.Extend(colors);
        return colors;
    }

    /// <summary>Keeps the largest classes of the known coloring. Returns whether those are all.</summary>
    private bool Settle(int[] vertices, int[] known)
    {
        int[] colors = Array.ConvertAll(vertices, vertex => known[vertex]);
        int used = Palette.Compact(colors);
        for (int place = 0; place < vertices.Length; place++)
        {
            settled[vertices[place]] = colors[place] < colorCount ? colors[place] : Hypergraph.NoColor;
        }

        return used <= colorCount;
    }
}
