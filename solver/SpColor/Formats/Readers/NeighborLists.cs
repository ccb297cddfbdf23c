using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Formats.Text;
using SpColor.Formats.Weights;

namespace SpColor.Formats.Readers;

/// <summary>
/// The lines of a METIS graph: <c>VERTICES EDGES [FMT [NCON]]</c>, then for each vertex its size and weights, if FMT asks
/// for them, and its neighbors, each perhaps with a weight.
/// </summary>
internal sealed class NeighborLists
{
    private readonly ReadContext context;
    private readonly Tokenizer tokens;

    // For each line that is not empty: its place among all lines after the header, and where its neighbors end.
    private readonly List<(long Place, long Line, int End)> rows = [];
    private readonly int[] neighbors;

    // One for each neighbor, or none if they are not read.
    private readonly List<Weight> weights = [];
    private long weightsPerVertex;
    private bool hasEdgeWeights;

    /// <summary>Reads to the end. Each row's neighbors come out sorted, and numbered from 0.</summary>
    public NeighborLists(ReadContext context)
    {
        this.context = context;
        tokens = context.Tokens;
        ReadHeader();
        var all = new ChunkedList<int>();
        for (long place = 0; tokens.Next() != Token.EndOfFile; )
        {
            bool isEmpty = tokens.AtLineEnd;
            context.SkipComment(ReadContext.CommentMarks);
            if (!tokens.AtLineEnd)
            {
                ReadRow(all);
                rows.Add((place++, tokens.Line, all.Count));
            }

            place += isEmpty ? 1 : 0;
        }

        neighbors = all.ToArray();
        for (int row = 0; row < rows.Count; row++)
        {
            context.Draft.Cancellation.Poll(row);
            if (weights.Count == 0)
            {
                Sorting.Ascending(NeighborsIn(row));
            }
            else
            {
                NeighborsIn(row).Sort(WeightsIn(row));
            }
        }
    }

    public long Vertices { get; private set; }

    public long Edges { get; private set; }

    public bool HasWeights => hasEdgeWeights || weightsPerVertex > 0;

    public int Rows => rows.Count;

    /// <summary>Each edge counts twice.</summary>
    public int Entries => neighbors.Length;

    /// <summary>
    /// An empty line is a vertex without neighbors. But where the other lines are enough, it is only a blank.
    /// </summary>
    public bool SkipsEmptyLines
    {
        get => field || rows.Count == Vertices;
        set;
    }

    public long VertexOf(int row) => SkipsEmptyLines ? row : rows[row].Place;

    public long LineOf(int row) => rows[row].Line;

    public Span<int> NeighborsIn(int row) => neighbors.AsSpan((row == 0 ? 0 : rows[row - 1].End)..rows[row].End);

    /// <summary>Of its neighbors, in their order. Empty if they are not read.</summary>
    public Span<Weight> WeightsIn(int row) =>
        weights.Count == 0 ? [] : CollectionsMarshal.AsSpan(weights)[(row == 0 ? 0 : rows[row - 1].End)..rows[row].End];

    /// <summary>
    /// Counts the entries whose reverse is there too, up to the first for which it is not. Only entries that name a vertex
    /// below <paramref name="known"/> are looked at.
    /// </summary>
    public (int Mirrored, (int Row, int Neighbor)? Fault) CheckSymmetry(long known)
    {
        long[] vertices = [.. Enumerable.Range(0, Rows).Select(VertexOf)];
        int mirrored = 0;
        for (int row = 0; row < Rows; row++)
        {
            context.Draft.Cancellation.Poll(row);
            foreach (int neighbor in NeighborsIn(row))
            {
                if (neighbor >= known)
                {
                    continue;
                }

                int other =
                    neighbor < Rows && vertices[neighbor] == neighbor
                        ? neighbor
                        : Array.BinarySearch(vertices, neighbor);
                if (
                    other < 0
                    || other == row
                    || vertices[row] >= Vertices
                    || NeighborsIn(other).BinarySearch((int)vertices[row]) < 0
                )
                {
                    return (mirrored, (row, neighbor));
                }

                mirrored++;
            }
        }

        return (mirrored, null);
    }

    private void ReadHeader()
    {
        const int MostWeightsPerVertex = 1000;
        context.NextContentLine(ReadContext.CommentMarks);
        Vertices = context.TakeCount("vertices", Instance.MaxVariables);
        Edges = context.TakeCount("edges", Instance.MaxLiterals / 2);
        long format = tokens.Current == Token.Number ? context.TakeCount("the format", int.MaxValue) : 0;
        long vertexWeights =
            tokens.Current == Token.Number ? context.TakeCount("vertex weights", MostWeightsPerVertex) : 1;
        context.SkipComment(ReadContext.CommentMarks);
        if (!tokens.AtLineEnd || format is not (0 or 1 or 10 or 11 or 100 or 101 or 110 or 111))
        {
            throw context.Error("a METIS header is VERTICES EDGES and, for weights, a format of three binary digits");
        }

        // The digits say whether there are vertex sizes, vertex weights and edge weights.
        weightsPerVertex = (format / 100) + (format / 10 % 10 * Math.Max(1, vertexWeights));
        hasEdgeWeights = format % 10 == 1;
        context.Declare(Vertices, Edges);
    }

    private void ReadRow(ChunkedList<int> all)
    {
        for (long weight = 0; weight < weightsPerVertex; weight++)
        {
            context.TakeReal("a vertex weight");
        }

        context.SkipComment(ReadContext.CommentMarks);
        while (!tokens.AtLineEnd)
        {
            if (all.Count == Instance.MaxLiterals)
            {
                throw context.Error($"more literals than the limit of {Instance.MaxLiterals}");
            }

            all.Add(context.TakeVertex().Variable);
            if (hasEdgeWeights && context.TakeOptionalWeight("an edge weight") is { } weight)
            {
                weights.Add(weight);
            }

            context.SkipComment(ReadContext.CommentMarks);
        }
    }
}
