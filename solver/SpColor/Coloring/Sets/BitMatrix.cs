using System.Runtime.CompilerServices;

namespace SpColor.Coloring.Sets;

/// <summary>A small or dense graph, with a row of bits for each vertex.</summary>
internal sealed class BitMatrix
{
    private ulong[] bits = [];

    public BitMatrix(int size) => Reset(size);

    public int Size { get; private set; }

    /// <summary>Of each row.</summary>
    public int Words { get; private set; }

    public Span<ulong> this[int vertex]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => bits.AsSpan(vertex * Words, Words);
    }

    /// <summary>Long edges are left out.</summary>
    public static BitMatrix Of(Hypergraph graph)
    {
        var matrix = new BitMatrix(graph.VertexCount);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Span<ulong> row = matrix[vertex];
            foreach (int neighbor in graph.Neighbors(vertex))
            {
                row.Include(neighbor);
            }
        }

        return matrix;
    }

    /// <summary>Leaves that many vertices and no edge. It allocates only to grow.</summary>
    public void Reset(int size)
    {
        (Size, Words) = (size, BitSets.WordsFor(size));
        if (bits.Length < size * Words)
        {
            bits = new ulong[64 * Words * Words];
        }

        Array.Clear(bits, 0, size * Words);
    }

    public void CopyFrom(BitMatrix other)
    {
        Reset(other.Size);
        Array.Copy(other.bits, bits, Size * Words);
    }

    public void Connect(int first, int second)
    {
        this[first].Include(second);
        this[second].Include(first);
    }

    /// <summary>Cliques become independent sets, and the reverse.</summary>
    public void Complement()
    {
        for (int vertex = 0; vertex < Size; vertex++)
        {
            Span<ulong> row = this[vertex];
            foreach (ref ulong word in row)
            {
                word = ~word;
            }

            row[^1] &= ulong.MaxValue >> -Size;
            row.Exclude(vertex);
        }
    }
}
