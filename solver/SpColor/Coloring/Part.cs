using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Coloring;

/// <summary>
/// Vertices of the core that need a search, apart from all others. Any number of threads may share it.
/// </summary>
/// <param name="vertices">Their numbers in the whole graph.</param>
/// <param name="start">A proper coloring of most of them. The others have <see cref="Hypergraph.NoColor"/>.</param>
/// <param name="colorCount">How many colors may be used.</param>
/// <param name="graph">The edges among them.</param>
internal sealed class Part(int[] vertices, int[] start, int colorCount, Lazy<Hypergraph> graph)
{
    private readonly Lock gate = new();
    private bool? looksRandom;

    public int[] Vertices => vertices;

    public int[] Start => start;

    public int ColorCount => colorCount;

    public Hypergraph Graph => graph.Value;

    /// <summary>The cost is the count of monochrome edges.</summary>
    public Goal<int> Goal { get; } = new(vertices.Length);

    /// <summary>The same part with a goal of its own.</summary>
    public Part Rival() => new(vertices, start, colorCount, graph);

    public bool LooksRandom(CancellationToken cancellation)
    {
        lock (gate)
        {
            return looksRandom ??= Structure.LooksRandom(Graph.Edges, Occurrences.Of(Graph.Edges, cancellation));
        }
    }
}
