using System.Numerics;
using System.Runtime.Intrinsics;
using SpColor.Basics;

namespace SpColor.Coloring.Walks;

/// <summary>
/// Hertz and de Werra's tabu search. Each step makes the best change of color among the vertices of monochrome edges. A
/// vertex may not return to a color for a while, unless that gives the best count since the start.
/// </summary>
internal sealed unsafe class Tabu
{
    /// <summary>Galinier and Hao's, for random graphs.</summary>
    public const int UsualTenure = 10;

    private const int WorkPerStep = 70;
    private const int WorkPerVertex = 6;
    private const int WorkPerVector = 2;

    private readonly PinnedBuffer<int> freeAt;
    private int now;

    public Tabu(Hypergraph graph, int colorCount)
    {
        Table = new ConflictTable(graph, colorCount, alignment: Vector<int>.Count);
        freeAt = new PinnedBuffer<int>((long)graph.VertexCount * Table.Stride);
    }

    public ConflictTable Table { get; }

    /// <summary>
    /// A ban lasts for a random number of steps below this, and more while many vertices are in conflict.
    /// </summary>
    public int RandomTenure { get; set; } = UsualTenure;

    public void Restart(ReadOnlySpan<int> start, ref Rng rng, CancellationToken cancellation)
    {
        Table.Load(start, ref rng, cancellation);
        freeAt.Clear();
        now = 0;
        for (int vertex = 0; vertex < start.Length; vertex++)
        {
            BansOf(vertex)[Table.ColorOf(vertex)] = int.MaxValue;
        }
    }

    /// <summary>Returns the work. At most 10⁹ steps may follow a restart.</summary>
    public long Step(ref Rng rng)
    {
        // Galinier and Hao's factor.
        const double TenurePerConflicted = 0.6;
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
                now + 1 + rng.Below(RandomTenure) + (int)(TenurePerConflicted * Table.Conflicted.Count);
            work += 2 * (Table.Visits - visitsBefore);
        }

        return work;
    }

    /// <summary>Ties are broken at random. The vertex is −1 if every move is banned.</summary>
    public (int Vertex, int Color) BestMove(ref Rng rng)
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
