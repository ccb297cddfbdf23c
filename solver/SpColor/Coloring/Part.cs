namespace SpColor.Coloring;

/// <summary>Vertices of the core that need a search, apart from all others. Any number of threads may share it.</summary>
/// <param name="Vertices">Their numbers in the whole graph.</param>
/// <param name="Start">A proper coloring of most of them. The others have <see cref="Hypergraph.NoColor"/>.</param>
/// <param name="ColorCount">How many colors may be used.</param>
/// <param name="Graph">The edges among them.</param>
internal sealed record Part(int[] Vertices, int[] Start, int ColorCount, Hypergraph Graph);
