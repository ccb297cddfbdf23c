namespace SpColor.Coloring;

/// <summary>Vertices of the core that need a search, apart from all others. Any number of threads may share it.</summary>
/// <param name="Vertices">Their numbers in the whole graph.</param>
/// <param name="Start">A proper coloring of most of them. The others have <see cref="Hypergraph.NoColor"/>.</param>
/// <param name="ColorCount">How many colors may be used.</param>
/// <param name="Graph">The edges among them.</param>
internal sealed record Part(int[] Vertices, int[] Start, int ColorCount, Hypergraph Graph)
{
    /// <summary>Null if all vertices are free, so that the colors are interchangeable. No list is empty.</summary>
    public ColorLists? Lists { get; init; }

    /// <summary>The whole graph's number for each color, or null if the numbers are the same.</summary>
    private int[]? WholeColors { get; init; }

    public bool Allows(int vertex, int color) => Lists?.Allows(vertex, color) != false;

    public int WholeColorOf(int color) => WholeColors?[color] ?? color;

    public int OwnColorOf(int wholeColor) =>
        WholeColors is null ? wholeColor : Array.BinarySearch(WholeColors, wholeColor);

    /// <summary>Some of its vertices, and the edges among them, as a part without a start.</summary>
    public Part Among(int[] places, Hypergraph edges) =>
        this with
        {
            Vertices = Array.ConvertAll(places, place => Vertices[place]),
            Start = [],
            Graph = edges,
            Lists = Lists?.Among(places),
        };

    /// <summary>Without a free vertex it needs only the colors in its lists, however many there are besides.</summary>
    public Part WithoutUnlistedColors()
    {
        if (Lists is not { HasFreeVertex: false, Union: int[] union })
        {
            return this;
        }

        return this with
        {
            Start = Array.ConvertAll(Start, color =>
                color == Hypergraph.NoColor ? color : Array.BinarySearch(union, color)
            ),
            ColorCount = union.Length,
            Lists = Lists.Packed().Below(union.Length),
            WholeColors = union,
        };
    }
}
