using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Coloring.Surveys;

/// <summary>
/// For each place, where its own message is, and where those of its edge's other vertices are. A column has a
/// <em>row</em> of the latter for each other vertex of its longest edge. Shorter edges are filled up with the neutral
/// message, and a place without an edge hears the silent one.
/// </summary>
/// <remarks>
/// The messages of a <em>page</em> of consecutive places lie together, in the order in which a sweep hears them. So
/// a sweep writes within one page, which fits the cache, and reads each of the others from start to end.
/// </remarks>
internal sealed unsafe class Routes
{
    /// <summary>No power of two: the pages are read at one pace, and would all meet in the same sets of the cache.</summary>
    public const int PagePlaces = 20_008;

    /// <summary>A longer edge hardly ever warns, and is left to the walk that repairs the coloring.</summary>
    private const int LongestEdge = 16;

    private const uint Unrouted = uint.MaxValue;

    private readonly PinnedBuffer<uint> heard;
    private readonly PinnedBuffer<uint> own;

    // Null for a graph, whose columns have one row each.
    private readonly long[]? firstRows;

    public Routes(Instance edges, VertexBundles bundles, ColorMessages messages, CancellationToken cancellation)
    {
        firstRows = edges.MaxSize > 2 ? CountRows(edges, bundles, cancellation) : null;
        heard = PinnedBuffer<uint>.Undefined(FirstRowOf(bundles.Columns) * VertexBundles.Lanes);
        own = PinnedBuffer<uint>.Undefined(messages.Silent);
        for (int column = 0; column < bundles.Columns; column++)
        {
            var rows = new Span<uint>(HeardAt(FirstRowOf(column)), RowsOf(column) * VertexBundles.Lanes);
            rows.Fill(messages.Neutral);
            rows[..VertexBundles.Lanes].Fill(messages.Silent);
        }

        ForEachEdge(edges, bundles, (_, places) => Connect(places), cancellation);
        SortPages(cancellation);
    }

    public bool AreOfGraph => firstRows is null;

    /// <summary>Calls <paramref name="visit"/> with each edge that sends surveys, and with its places.</summary>
    public static void ForEachEdge(
        Instance edges,
        VertexBundles bundles,
        Action<int, ReadOnlySpan<uint>> visit,
        CancellationToken cancellation
    )
    {
        uint[] nextPlaces = bundles.FirstPlaces(edges.VariableCount);
        Span<uint> places = stackalloc uint[LongestEdge];
        for (int edge = 0; edge < edges.ConstraintCount; edge++)
        {
            cancellation.Poll(edge);
            ReadOnlySpan<Literal> members = edges[edge];
            if (members.Length > LongestEdge)
            {
                continue;
            }

            for (int position = 0; position < members.Length; position++)
            {
                ref uint next = ref nextPlaces[members[position].Variable];
                places[position] = next;
                next += (uint)VertexBundles.Lanes;
            }

            visit(edge, places[..members.Length]);
        }
    }

    public long FirstRowOf(int column) => firstRows is null ? column : firstRows[column];

    public int RowsOf(int column) => (int)(FirstRowOf(column + 1) - FirstRowOf(column));

    public uint* HeardAt(long row) => heard.At(row * VertexBundles.Lanes, 0);

    public uint* OwnAt(long column) => own.At(column * VertexBundles.Lanes, 0);

    private static long[] CountRows(Instance edges, VertexBundles bundles, CancellationToken cancellation)
    {
        var rows = new long[bundles.Columns + 1];
        void Widen(int edge, ReadOnlySpan<uint> places)
        {
            foreach (uint place in places)
            {
                ref long count = ref rows[(place / VertexBundles.Lanes) + 1];
                count = Math.Max(count, places.Length - 1);
            }
        }

        ForEachEdge(edges, bundles, Widen, cancellation);
        for (int column = 0; column < bundles.Columns; column++)
        {
            rows[column + 1] = rows[column] + Math.Max(1, rows[column + 1]);
        }

        return rows;
    }

    private void Connect(ReadOnlySpan<uint> places)
    {
        foreach (uint receiver in places)
        {
            long row = FirstRowOf((int)(receiver / VertexBundles.Lanes));
            foreach (uint sender in places)
            {
                if (sender != receiver)
                {
                    HeardAt(row++)[receiver % VertexBundles.Lanes] = sender;
                }
            }
        }
    }

    /// <summary>Until now the rows name places, and from now on messages.</summary>
    private void SortPages(CancellationToken cancellation)
    {
        var used = new uint[(own.Length / PagePlaces) + 1];
        uint MessageOf(uint place)
        {
            uint page = place / PagePlaces;
            return own[place] == Unrouted ? own[place] = (page * PagePlaces) + used[page]++ : own[place];
        }

        own.Span.Fill(Unrouted);
        for (long at = 0; at < heard.Length; at++)
        {
            cancellation.Poll(at);
            heard[at] = heard[at] < own.Length ? MessageOf(heard[at]) : heard[at];
        }

        for (uint place = 0; place < own.Length; place++)
        {
            MessageOf(place);
        }
    }
}
