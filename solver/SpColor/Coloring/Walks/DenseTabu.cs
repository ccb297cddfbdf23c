using System.Diagnostics;
using System.Numerics;
using SpColor.Basics;
using SpColor.Coloring.Sets;

namespace SpColor.Coloring.Walks;

/// <summary>
/// Tabu search on a dense graph. Each color has a <em>column</em> that counts every vertex's neighbors in it, so a move
/// is a vector pass over two columns. Only the few vertices in conflict also have their counts in a <em>row</em>, where
/// a vector pass finds the best move.
/// </summary>
internal sealed unsafe class DenseTabu : ITabu
{
    /// <summary>All counts and bans then fit 16 bits with room to spare.</summary>
    private const int MostVertices = 8192;

    /// <summary>Below this, visiting the neighbors one by one is quicker.</summary>
    private const double LeastDensity = 0.02;

    /// <summary>The clock is set back this often, so that it never overflows.</summary>
    private const short StepsPerEra = 20_000;

    private const short Never = short.MaxValue;

    /// <summary>Added to the padding of a row and to colors that are not allowed. Less any count, it is still above all.</summary>
    private const short Prohibitive = 2 * MostVertices;

    private readonly Part part;
    private readonly BitMatrix graph;
    private readonly int colorCount;
    private readonly int columnLength;
    private readonly int rowLength;
    private readonly PinnedBuffer<short> columns;
    private readonly PinnedBuffer<short> rows;
    private readonly PinnedBuffer<short> freeAt;
    private readonly PinnedBuffer<short> changes;
    private readonly ulong[] classes;
    private readonly int[] colors;
    private readonly int[] bestColors;
    private readonly IndexedSet conflicted;
    private readonly Vector<short> laneBits;
    private short now;
    private long moves;

    public DenseTabu(Part part)
    {
        this.part = part;
        graph = BitMatrix.Of(part.Graph);
        colorCount = part.ColorCount;

        // With an odd number of vectors, one vertex's counts do not all compete for the same place in the cache.
        columnLength = Padded(graph.Size) | Lanes;
        rowLength = Padded(colorCount);
        columns = new PinnedBuffer<short>(colorCount * columnLength);
        rows = new PinnedBuffer<short>(graph.Size * rowLength);
        rows.Span.Fill(Prohibitive);
        freeAt = new PinnedBuffer<short>(graph.Size * rowLength);
        changes = new PinnedBuffer<short>(graph.Size * rowLength);
        classes = new ulong[colorCount * graph.Words];
        colors = new int[graph.Size];
        bestColors = new int[graph.Size];
        conflicted = new IndexedSet(graph.Size);
        laneBits = new Vector<short>([.. Enumerable.Range(0, Lanes).Select(lane => (short)(1 << lane))]);
    }

    public int RandomTenure { get; set; } = ITabu.UsualTenure;

    public ReadOnlySpan<int> Colors => colors;

    public int Violated { get; private set; }

    public int BestViolated { get; private set; }

    public ReadOnlySpan<int> BestColors => bestColors;

    private static int Lanes => Vector<short>.Count;

    /// <summary>A lane has no bit for its place in a vector of 512 bits.</summary>
    public static bool Suits(Part part) =>
        Math.Max(part.Vertices.Length, part.ColorCount) <= MostVertices
        && part.Graph.Density >= LeastDensity
        && Lanes <= 16;

    public long Restart(ReadOnlySpan<int> start, ref Rng rng, CancellationToken cancellation)
    {
        ClearColumns();
        freeAt.Clear();
        conflicted.Clear();
        Array.Clear(classes);
        (Violated, now) = (0, 0);
        for (int vertex = 0; vertex < start.Length; vertex++)
        {
            if (start[vertex] != Hypergraph.NoColor)
            {
                Place(vertex, start[vertex]);
            }
        }

        for (int vertex = 0; vertex < start.Length; vertex++)
        {
            if (start[vertex] == Hypergraph.NoColor)
            {
                Place(vertex, CheapestColor(vertex, rng.Below(colorCount)));
            }
        }

        for (int vertex = 0; vertex < start.Length; vertex++)
        {
            Review(vertex);
        }

        KeepBest();
        return graph.Size * (30L + (columnLength / Lanes));
    }

    public long Step(ref Rng rng)
    {
        if (++now == StepsPerEra)
        {
            BeginEra();
        }

        long work = 90 + colorCount + (columnLength / Lanes) + (conflicted.Count * (2 + (rowLength / Lanes)));
        if (BestMove(ref rng) is (>= 0 and int vertex, int color))
        {
            int old = colors[vertex];
            Move(vertex, color);
            int tenure = rng.Below(RandomTenure) + (int)(ITabu.TenurePerConflicted * conflicted.Count);
            BansOf(vertex)[old] = (short)(now + 1 + tenure);
            BansOf(vertex)[color] = Never;
            if (Violated < BestViolated)
            {
                KeepBest();
            }

            CheckCounts();
        }

        return work;
    }

    private static int Padded(int count) => (count + Lanes - 1) / Lanes * Lanes;

    private short* ColumnOf(int color) => columns.At(color * columnLength, columnLength);

    private short* RowOf(int vertex) => rows.At(vertex * rowLength, rowLength);

    private short* BansOf(int vertex) => freeAt.At(vertex * rowLength, rowLength);

    private Span<ulong> ClassOf(int color) => classes.AsSpan(color * graph.Words, graph.Words);

    private void ClearColumns()
    {
        columns.Clear();
        for (int vertex = 0; part.Lists is not null && vertex < graph.Size; vertex++)
        {
            for (int color = 0; part.Lists[vertex] is not null && color < colorCount; color++)
            {
                ColumnOf(color)[vertex] = part.Allows(vertex, color) ? (short)0 : Prohibitive;
            }
        }
    }

    private void KeepBest()
    {
        BestViolated = Violated;
        colors.CopyTo(bestColors, 0);
    }

    private void BeginEra()
    {
        foreach (ref short time in freeAt.Span)
        {
            time = time == Never ? Never : (short)Math.Max(0, time - now);
        }

        now = 0;
    }

    private int CheapestColor(int vertex, int from)
    {
        int cheapest = from;
        for (int step = 1; step < colorCount; step++)
        {
            int color = (from + step) % colorCount;
            cheapest = ColumnOf(color)[vertex] < ColumnOf(cheapest)[vertex] ? color : cheapest;
        }

        return cheapest;
    }

    /// <summary>Of equals, the next after a random place. The vertex is −1 if every move is banned.</summary>
    private (int Vertex, int Color) BestMove(ref Rng rng)
    {
        var time = new Vector<short>(now);
        var record = new Vector<short>((short)Math.Max(BestViolated - Violated, -Prohibitive));
        var banned = new Vector<short>(Never);
        Vector<short> lowest = banned;
        short* next = changes.Pointer;
        int length = rowLength;
        foreach (int vertex in conflicted.Members)
        {
            short* row = RowOf(vertex);
            short* bans = BansOf(vertex);
            var own = new Vector<short>(row[colors[vertex]]);
            for (int first = 0; first < length; first += Lanes, next += Lanes)
            {
                Vector<short> change = Vector.Load(row + first) - own;
                Vector<short> isBanned = Vector.AndNot(
                    Vector.GreaterThan(Vector.Load(bans + first), time),
                    Vector.LessThan(change, record)
                );
                change = Vector.ConditionalSelect(isBanned, banned, change);
                change.Store(next);
                lowest = Vector.Min(lowest, change);
            }
        }

        short least = Never;
        for (int lane = 0; lane < Lanes; lane++)
        {
            least = Math.Min(least, lowest[lane]);
        }

        if (least > MostVertices)
        {
            return (-1, 0);
        }

        var all = new ReadOnlySpan<short>(changes.Pointer, conflicted.Count * length);
        int from = rng.Below(all.Length);
        int skipped = all[from..].IndexOf(least);
        (int place, int color) = Math.DivRem(skipped >= 0 ? from + skipped : all.IndexOf(least), length);
        return (conflicted[place], color);
    }

    private void Place(int vertex, int color)
    {
        Violated += ColumnOf(color)[vertex];
        colors[vertex] = color;
        ClassOf(color).Include(vertex);
        BansOf(vertex)[color] = Never;

        // No column gives the vertex up, so scratch space stands in for one.
        Shift(vertex, changes.Pointer, ColumnOf(color));
    }

    private void Move(int vertex, int color)
    {
        int old = colors[vertex];
        Violated += RowOf(vertex)[color] - RowOf(vertex)[old];
        colors[vertex] = color;
        ClassOf(old).Exclude(vertex);
        ClassOf(color).Include(vertex);
        Shift(vertex, ColumnOf(old), ColumnOf(color));
        ReadOnlySpan<ulong> neighbors = graph[vertex];
        foreach (int other in conflicted.Members)
        {
            short isNeighbor = (short)((neighbors[other >> 6] >> other) & 1);
            short* row = RowOf(other);
            row[old] -= isNeighbor;
            row[color] += isNeighbor;
        }

        Review(vertex);
        ReadOnlySpan<ulong> left = ClassOf(old);
        ReadOnlySpan<ulong> joined = ClassOf(color);
        for (int word = 0; word < neighbors.Length; word++)
        {
            for (ulong bits = neighbors[word] & (left[word] | joined[word]); bits != 0; bits &= bits - 1)
            {
                Review((64 * word) + BitOperations.TrailingZeroCount(bits));
            }
        }
    }

    /// <summary>Moves 1 from one column to another, for each of the vertex's neighbors.</summary>
    private void Shift(int vertex, short* from, short* to)
    {
        Vector<short> lanes = laneBits;
        int length = graph.Size;
        fixed (ulong* neighbors = graph[vertex])
        {
            for (int first = 0; first < length; first += Lanes)
            {
                var bits = new Vector<short>((short)(neighbors[first >> 6] >> first));
                Vector<short> minusOne = Vector.Equals(bits & lanes, lanes);
                (Vector.Load(from + first) + minusOne).Store(from + first);
                (Vector.Load(to + first) - minusOne).Store(to + first);
            }
        }
    }

    /// <summary>A vertex that comes into conflict gets its row from the columns.</summary>
    private void Review(int vertex)
    {
        bool isConflicted = ColumnOf(colors[vertex])[vertex] > 0;
        if (isConflicted == conflicted.Contains(vertex))
        {
            return;
        }

        if (!isConflicted)
        {
            conflicted.Remove(vertex);
            return;
        }

        conflicted.Add(vertex);
        var row = new Span<short>(RowOf(vertex), colorCount);
        short* count = columns.Pointer + vertex;
        nint stride = columnLength;
        for (int color = 0; color < row.Length; color++, count += stride)
        {
            row[color] = *count;
        }
    }

    [Conditional("DEBUG")]
    private void CheckCounts()
    {
        if (!Audit.IsDueAt(++moves) && Violated > 0)
        {
            return;
        }

        int ends = 0;
        for (int vertex = 0; vertex < graph.Size; vertex++)
        {
            for (int color = 0; color < colorCount; color++)
            {
                int count = graph[vertex].CountCommon(ClassOf(color)) + (part.Allows(vertex, color) ? 0 : Prohibitive);
                Debug.Assert(ColumnOf(color)[vertex] == count);
                Debug.Assert(!conflicted.Contains(vertex) || RowOf(vertex)[color] == count);
            }

            ends += ColumnOf(colors[vertex])[vertex];
            Debug.Assert(conflicted.Contains(vertex) == ColumnOf(colors[vertex])[vertex] > 0);
        }

        Debug.Assert(ends == 2 * Violated);
    }
}
