using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>Gathers a matrix's entries, which come in any order, into an edge for each row that has any.</summary>
internal sealed class MatrixRows(Draft draft)
{
    // The row is in the upper half, and the column in the lower.
    private readonly List<long> entries = [];
    private readonly List<long> lines = [];

    public void Add(int row, int column, long line)
    {
        if (entries.Count == Instance.MaxLiterals)
        {
            throw draft.Error($"more entries than the limit of {Instance.MaxLiterals}");
        }

        entries.Add(((long)row << 32) + column);
        lines.Add(line);
    }

    public void CloseAll()
    {
        CollectionsMarshal.AsSpan(entries).Sort(CollectionsMarshal.AsSpan(lines));
        for (int at = 0; at < entries.Count; at++)
        {
            draft.Cancellation.Poll(at);
            if (at == 0 || entries[at] != entries[at - 1])
            {
                draft.AppendVertex((int)entries[at]);
            }

            if (at + 1 == entries.Count || entries[at + 1] >> 32 != entries[at] >> 32)
            {
                draft.Close(ConstraintKind.NotAllEqual, lines[at]);
            }
        }
    }
}
