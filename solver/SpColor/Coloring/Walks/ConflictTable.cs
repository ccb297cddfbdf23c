using System.Diagnostics;
using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.LocalSearch;
using SpColor.Problems;

namespace SpColor.Coloring.Walks;

/// <summary>
/// A coloring, with the number of edges that each vertex would make monochrome in each color. In a core no degree is
/// below the number of colors, so the table is about as large as the graph.
/// </summary>
internal sealed unsafe class ConflictTable
{
    /// <summary>Reading a long edge and its colors takes as long as telling this many neighbors.</summary>
    private const int VisitsPerLongEdge = 12;

    /// <summary>Added to the padding of a row and to colors that are not allowed, so that no search picks them.</summary>
    private const int Prohibitive = int.MaxValue / 2;

    private readonly Part part;
    private readonly Hypergraph graph;
    private readonly PinnedBuffer<int> counts;
    private readonly PinnedBuffer<int> colors;
    private readonly BestTracker<int> best = new();

    /// <summary>
    /// Starts with no vertex colored. Each row is padded to a multiple of <paramref name="alignment"/>.
    /// </summary>
    public ConflictTable(Part part, int alignment = 1)
    {
        this.part = part;
        graph = part.Graph;
        ColorCount = part.ColorCount;
        Stride = (ColorCount + alignment - 1) / alignment * alignment;
        counts = new PinnedBuffer<int>((long)graph.VertexCount * Stride);
        colors = new PinnedBuffer<int>(graph.VertexCount);
        Conflicted = new IndexedSet(graph.VertexCount);
        best.Resize(graph.VertexCount);
        Clear();
    }

    public int ColorCount { get; }

    public int Stride { get; }

    /// <summary>The monochrome edges.</summary>
    public int Violated { get; private set; }

    /// <summary>Their vertices.</summary>
    public IndexedSet Conflicted { get; }

    public ReadOnlySpan<int> Colors => colors.Span;

    /// <summary>Since the last <see cref="Load"/>.</summary>
    public int BestViolated => best.Violated;

    public ReadOnlySpan<int> BestColors => best.Values;

    public long Moves { get; private set; }

    /// <summary>The vertices that changes of color have touched, as a measure of work.</summary>
    public long Visits { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* RowOf(int vertex) => counts.At((nint)vertex * Stride, Stride);

    public int ColorOf(int vertex) => colors[vertex];

    /// <summary>Vertices without an allowed color then take one of their cheapest.</summary>
    public void Load(ReadOnlySpan<int> start, ref Rng rng, CancellationToken cancellation)
    {
        Clear();
        for (int vertex = 0; vertex < start.Length; vertex++)
        {
            cancellation.Poll(vertex);
            Recolor(vertex, part.Allows(vertex, start[vertex]) ? start[vertex] : Hypergraph.NoColor);
        }

        for (int vertex = 0; vertex < start.Length; vertex++)
        {
            cancellation.Poll(vertex);
            if (ColorOf(vertex) == Hypergraph.NoColor)
            {
                Recolor(vertex, CheapestColor(vertex, rng.Below(ColorCount)));
            }
        }

        best.Reset(Colors, Violated);
    }

    /// <summary>A step of a walk, which remembers its best coloring.</summary>
    public void Move(int vertex, int color)
    {
        Recolor(vertex, color);
        Moves++;
        best.Observe(vertex, Violated, colors.Pointer);
        CheckCounts();
    }

    /// <summary>Either the old or the new color may be <see cref="Hypergraph.NoColor"/>.</summary>
    public void Recolor(int vertex, int color)
    {
        Debug.Assert(color == Hypergraph.NoColor || (color >= 0 && color < ColorCount && part.Allows(vertex, color)));
        int old = ColorOf(vertex);
        Visits += 4 + graph.Degree(vertex);
        if (old != Hypergraph.NoColor)
        {
            Violated -= RowOf(vertex)[old];
            Spread(vertex, old, -1);
        }

        colors[vertex] = color;
        if (color != Hypergraph.NoColor)
        {
            Violated += RowOf(vertex)[color];
            Spread(vertex, color, 1);
        }

        Mark(vertex, color != Hypergraph.NoColor && RowOf(vertex)[color] > 0);
    }

    /// <summary>Of equals, the first from <paramref name="from"/> on, cyclically.</summary>
    public int CheapestColor(int vertex, int from)
    {
        int* row = RowOf(vertex);
        int cheapest = from;
        for (int step = 1; step < ColorCount; step++)
        {
            int color = from + step - (from + step < ColorCount ? 0 : ColorCount);
            cheapest = row[color] < row[cheapest] ? color : cheapest;
        }

        return cheapest;
    }

    private void Clear()
    {
        colors.Span.Fill(Hypergraph.NoColor);
        counts.Clear();
        for (int vertex = 0; (Stride > ColorCount || part.Lists is not null) && vertex < graph.VertexCount; vertex++)
        {
            Prohibit(new Span<int>(RowOf(vertex), Stride), vertex);
        }

        Conflicted.Clear();
        Violated = 0;
    }

    /// <summary>The row must be clear.</summary>
    private void Prohibit(Span<int> row, int vertex)
    {
        int[]? list = part.Lists?[vertex];
        row[(list is null ? ColorCount : 0)..].Fill(Prohibitive);
        foreach (int color in list.AsSpan())
        {
            row[color] = 0;
        }
    }

    /// <summary>Tells the vertex's edges that it takes (1) or leaves (−1) a color.</summary>
    private void Spread(int vertex, int color, int change)
    {
        int* column = counts.Pointer + color;
        int* current = colors.Pointer;
        nint stride = Stride;
        foreach (int neighbor in graph.Neighbors(vertex))
        {
            int count = column[neighbor * stride] += change;
            if (current[neighbor] == color)
            {
                Mark(neighbor, count > 0);
            }
        }

        foreach (int edge in graph.LongEdges(vertex))
        {
            SpreadAlong(graph.Edges[edge], vertex, color, change);
        }
    }

    /// <summary>A member is affected if all but it and the vertex have the color.</summary>
    private void SpreadAlong(ReadOnlySpan<Literal> members, int vertex, int color, int change)
    {
        Visits += VisitsPerLongEdge;
        int dissenter = -1;
        foreach (Literal member in members)
        {
            if (member.Variable != vertex && ColorOf(member.Variable) != color)
            {
                if (dissenter >= 0)
                {
                    return;
                }

                dissenter = member.Variable;
            }
        }

        if (dissenter >= 0)
        {
            RowOf(dissenter)[color] += change;
            return;
        }

        foreach (Literal member in members)
        {
            if (member.Variable != vertex)
            {
                RowOf(member.Variable)[color] += change;
                Mark(member.Variable, RowOf(member.Variable)[color] > 0);
            }
        }
    }

    [Conditional("DEBUG")]
    private void CheckCounts()
    {
        if (Violated > 0 && !Audit.IsDueAt(Moves))
        {
            return;
        }

        Debug.Assert(Violated == graph.Edges.CountMonochrome(Colors.ToArray()));
        var row = new int[ColorCount];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Array.Clear(row);
            Prohibit(row, vertex);
            foreach (int neighbor in graph.Neighbors(vertex))
            {
                row[ColorOf(neighbor)]++;
            }

            foreach (int edge in graph.LongEdges(vertex))
            {
                if (graph.ColorForbiddenBy(edge, vertex, Colors) is >= 0 and int color)
                {
                    row[color]++;
                }
            }

            Debug.Assert(new ReadOnlySpan<int>(RowOf(vertex), ColorCount).SequenceEqual(row));
            Debug.Assert(Conflicted.Contains(vertex) == row[ColorOf(vertex)] > 0);
        }
    }

    private void Mark(int vertex, bool isConflicted)
    {
        if (isConflicted && !Conflicted.Contains(vertex))
        {
            Conflicted.Add(vertex);
        }
        else if (!isConflicted && Conflicted.Contains(vertex))
        {
            Conflicted.Remove(vertex);
        }
    }
}
