using System.Numerics;
using System.Runtime.Intrinsics;
using SpColor.Basics;
using SpColor.Search;

namespace SpColor.Coloring.Walks;

/// <summary>Tabu search on any hypergraph, with a table of all vertices' conflicts.</summary>
internal sealed unsafe class Tabu : ITabu
{
    private const int WorkPerStep = 70;
    private const int WorkPerVertex = 6;
    private const int WorkPerVector = 2;

    private readonly PinnedBuffer<int> freeAt;
    private readonly long restartWork;
    private int now;

    public Tabu(Part part)
    {
        Hypergraph graph = part.Graph;
        Table = new ConflictTable(part, alignment: Vector<int>.Count);
        freeAt = new PinnedBuffer<int>((long)graph.VertexCount * Table.Stride);
        restartWork = 2 * Work.Evaluation(graph.Edges);
    }

    public int RandomTenure { get; set; } = ITabu.UsualTenure;

    public ReadOnlySpan<int> Colors => Table.Colors;

    public int Violated => Table.Violated;

    public int BestViolated => Table.BestViolated;

    public ReadOnlySpan<int> BestColors => Table.BestColors;

    private ConflictTable Table { get; }

    public long Restart(ReadOnlySpan<int> start, ref Rng rng, CancellationToken cancellation)
    {
        Table.Load(start, ref rng, cancellation);
        freeAt.Clear();
        now = 0;
        for (int vertex = 0; vertex < start.Length; vertex++)
        {
            BansOf(vertex)[Table.ColorOf(vertex)] = int.MaxValue;
        }

        return restartWork;
    }

    public long Step(ref Rng rng)
    {
        now++;
        long workPerConflicted = WorkPerVertex + (WorkPerVector * (Table.Stride / Vector<int>.Count));
        long work = WorkPerStep + (workPerConflicted * Table.Conflicted.Count);
        if (BestMove(ref rng) is (>= 0 and int vertex, int color))
        {
            int old = Table.ColorOf(vertex);
            long visitsBefore = Table.Visits;
            Table.Move(vertex, color);
            BansOf(vertex)[color] = int.MaxValue;
            BansOf(vertex)[old] =
                now + 1 + rng.Below(RandomTenure) + (int)(ITabu.TenurePerConflicted * Table.Conflicted.Count);
            work += 2 * (Table.Visits - visitsBefore);
        }

        return work;
    }

    /// <summary>Ties are broken at random. The vertex is −1 if every move is banned.</summary>
    private (int Vertex, int Color) BestMove(ref Rng rng)
    {
        // Above any real change, and below any change to a row's padding.
        int least = int.MaxValue / 4;
        int ties = 0;
        (int Vertex, int Color) chosen = (-1, 0);
        var time = new Vector<int>(now);
        var record = new Vector<int>(Table.BestViolated - Table.Violated);
        int stride = Table.Stride;
        foreach (int vertex in Table.Conflicted.Members)
        {
            int* row = Table.RowOf(vertex);
            int* bans = BansOf(vertex);
            var own = new Vector<int>(row[Table.ColorOf(vertex)]);
            for (int first = 0; first < stride; first += Vector<int>.Count)
            {
                Vector<int> changes = Vector.Load(row + first) - own;
                Vector<int> isAllowed =
                    Vector.LessThanOrEqual(Vector.Load(bans + first), time) | Vector.LessThan(changes, record);
                for (
                    uint lanes = LanesOf(isAllowed & Vector.LessThanOrEqual(changes, new Vector<int>(least)));
                    lanes != 0;
                    lanes &= lanes - 1
                )
                {
                    int color = first + BitOperations.TrailingZeroCount(lanes);
                    int change = row[color] - own[0];
                    ties = change < least ? 0 : ties;
                    least = Math.Min(least, change);
                    if (change == least && rng.Below(++ties) == 0)
                    {
                        chosen = (vertex, color);
                    }
                }
            }
        }

        return chosen;
    }

    private static uint LanesOf(Vector<int> mask) =>
        Vector<int>.Count switch
        {
            4 => mask.AsVector128().ExtractMostSignificantBits(),
            8 => mask.AsVector256().ExtractMostSignificantBits(),
            _ => (uint)mask.AsVector512().ExtractMostSignificantBits(),
        };

    private int* BansOf(int vertex) => freeAt.At((nint)vertex * Table.Stride, Table.Stride);
}
