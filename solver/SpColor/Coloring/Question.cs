using SpColor.Search;

namespace SpColor.Coloring;

/// <summary>
/// Whether a graph can be colored with a given number of colors, broken into the parts that need a search.
/// </summary>
internal sealed class Question : IContender
{
    private readonly Peeling peeling;
    private readonly int[] settled;

    /// <param name="graph">The whole graph.</param>
    /// <param name="colorCount">At least 1.</param>
    /// <param name="known">
    /// A proper coloring with any number of colors. Components for which it is good enough keep it.
    /// </param>
    /// <param name="asOnePart">
    /// Whether all that is left is searched together, as a count of violated edges needs.
    /// </param>
    /// <param name="cancellation">Polled, also when a part's graph is built later.</param>
    public Question(Hypergraph graph, int colorCount, int[] known, bool asOnePart, CancellationToken cancellation)
    {
        ColorCount = colorCount;
        peeling = new Peeling(graph, colorCount, cancellation);
        settled = new int[graph.VertexCount];
        Array.Fill(settled, Hypergraph.NoColor);
        var open = new List<int[]>();
        foreach (int[] component in peeling.Components(cancellation))
        {
            int[] colors = Array.ConvertAll(component, vertex => known[vertex]);
            if (Palette.Compact(colors) > colorCount)
            {
                open.Add(component);
            }

            for (int place = 0; place < component.Length; place++)
            {
                settled[component[place]] = colors[place] < colorCount ? colors[place] : Hypergraph.NoColor;
            }
        }

        if (asOnePart && open.Count > 1)
        {
            open =
            [
                [.. open.SelectMany(component => component)],
            ];
        }

        var places = new int[graph.VertexCount];
        Array.Fill(places, -1);
        Part PartOf(int[] vertices)
        {
            for (int place = 0; place < vertices.Length; place++)
            {
                places[vertices[place]] = place;
            }

            int[] start = Array.ConvertAll(vertices, vertex => settled[vertex]);
            return new Part(
                vertices,
                start,
                colorCount,
                new Lazy<Hypergraph>(() => graph.Among(vertices, places, cancellation)),
                cancellation
            );
        }

        Parts = [.. open.OrderBy(vertices => vertices.Length).Select(PartOf)];
    }

    private Question(Question original)
    {
        (ColorCount, peeling, settled) = (original.ColorCount, original.peeling, original.settled);
        Parts = Array.ConvertAll(original.Parts, part => part.Rival());
    }

    public int ColorCount { get; }

    /// <summary>The smallest first, since it is the quickest to refute.</summary>
    public Part[] Parts { get; }

    public bool IsColored => Array.TrueForAll(Parts, part => part.Goal.Best.Cost == 0);

    /// <summary>The engine that proved that there is no such coloring, or null.</summary>
    public string? Refuter => Array.Find(Parts, part => part.Goal.LowerBound > 0)?.Goal.Prover;

    public bool IsRefuted => Refuter is not null;

    /// <summary>The parts are searched in order, and the search ends by itself at one that is refuted.</summary>
    public bool IsDone => Parts.Length == 0 || Parts[^1].Goal.IsDecided;

    /// <summary>The monochrome edges of the best coloring, or null while some part has none.</summary>
    public int? BestViolated =>
        Array.TrueForAll(Parts, part => part.Goal.Best.HasValues) ? Parts.Sum(part => part.Goal.Best.Cost) : null;

    /// <summary>The engine that colored the largest part, or null.</summary>
    public string? Finder => Parts.Length == 0 ? "greedy" : Parts[^1].Goal.Best.Finder;

    /// <summary>The same question with goals of its own.</summary>
    public Question Rival() => new(this);

    /// <summary>The best coloring of the whole graph so far.</summary>
    public int[] Assemble()
    {
        int[] colors = [.. settled];
        foreach (Part part in Parts)
        {
            int[] best = part.Goal.Best.HasValues ? part.Goal.Best.Copy() : part.Start;
            for (int place = 0; place < best.Length; place++)
            {
                colors[part.Vertices[place]] = best[place] == Hypergraph.NoColor ? place % ColorCount : best[place];
            }
        }

        peeling.Extend(colors);
        return colors;
    }
}
