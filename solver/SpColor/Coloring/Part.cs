using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Coloring;

/// <summary>
/// Vertices of the core that need a search, apart from all others. Any number of threads may share it.
/// </summary>
internal sealed class Part
{
    private readonly Lazy<Hypergraph> graph;
    private readonly Lazy<bool> looksRandom;

    /// <param name="vertices">Their numbers in the whole graph.</param>
    /// <param name="start">
    /// A proper coloring of most of them. The others have <see cref="Hypergraph.NoColor"/>.
    /// </param>
    /// <param name="colorCount">How many colors may be used.</param>
    /// <param name="graph">The edges among them.</param>
    /// <param name="cancellation">Polled when the part is first measured.</param>
    public Part(int[] vertices, int[] start, int colorCount, Lazy<Hypergraph> graph, CancellationToken cancellation)
    {
        (Vertices, Start, ColorCount, this.graph) = (vertices, start, colorCount, graph);
        looksRandom = new Lazy<bool>(() =>
            Structure.LooksRandom(Graph.Edges, Occurrences.Of(Graph.Edges, cancellation))
        );
        Goal = new Goal<int>(vertices.Length);
    }

    private Part(Part original)
    {
        (Vertices, Start, ColorCount) = (original.Vertices, original.Start, original.ColorCount);
        (graph, looksRandom) = (original.graph, original.looksRandom);
        Goal = new Goal<int>(Vertices.Length);
    }

    public int[] Vertices { get; }

    public int[] Start { get; }

    public int ColorCount { get; }

    public Hypergraph Graph => graph.Value;

    public bool LooksRandom => looksRandom.Value;

    /// <summary>The cost is the count of monochrome edges.</summary>
    public Goal<int> Goal { get; }

    /// <summary>The same part with a goal of its own.</summary>
    public Part Rival() => new(this);
}
