using System.Buffers.Text;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>
/// A DIMACS graph in binary: a line with the length of a text preamble, that preamble, and the lower triangle of the
/// adjacency matrix. Each row starts a new byte, and its first vertex is the highest bit.
/// </summary>
internal static class BinaryColReader
{
    /// <summary>
    /// Whether the input starts with a lone number and then a preamble of that length that has a <c>p</c> line.
    /// </summary>
    public static bool Fits(ReadOnlySpan<byte> start)
    {
        if (
            !Utf8Parser.TryParse(start, out int length, out int digits)
            || start[digits..] is not [(byte)'\n', (byte)'c' or (byte)'p', ..]
        )
        {
            return false;
        }

        ReadOnlySpan<byte> rest = start[digits..];
        return length > 0 && rest[..(int)Math.Min(length + 1L, rest.Length)].IndexOf("\np "u8) >= 0;
    }

    public static Instance Read(Input input)
    {
        Draft draft = input.Draft;
        ReadContext context = ReadPreamble(input);
        long line = context.Tokens.Line;
        int vertices = draft.Builder.VariableCount;
        var row = new byte[(vertices / 8) + 1];
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            Span<byte> bits = row.AsSpan(0, (vertex / 8) + 1);
            if (input.Text.ReadAtLeast(bits, bits.Length, throwOnEndOfStream: false) < bits.Length)
            {
                throw draft.Error(
                    $"the binary matrix ends at vertex {vertex + 1} of {vertices}, so the file is cut short"
                );
            }

            for (int other = 0; other <= vertex; other++)
            {
                if ((bits[other / 8] & (0x80 >> (other % 8))) != 0)
                {
                    draft.AppendVertex(vertex);
                    draft.AppendVertex(other);
                    draft.Close(ConstraintKind.NotAllEqual, line);
                }
            }
        }

        if (input.Text.ReadByte() >= 0)
        {
            throw draft.Error("data follows the binary matrix; the file may have been changed by a transfer as text");
        }

        ColReader.CheckCounts(context, line);
        return draft.Finish(new Origin(InstanceFormat.Col));
    }

    private static ReadContext ReadPreamble(Input input)
    {
        const int LongestPreamble = 1 << 20;
        _ = Utf8Parser.TryParse(input.Start.Bytes, out int length, out int digits);
        var preamble = new byte[digits + 1 + Math.Min(length, LongestPreamble)];
        if (
            length > LongestPreamble
            || input.Text.ReadAtLeast(preamble, preamble.Length, throwOnEndOfStream: false) < preamble.Length
        )
        {
            throw input.Draft.Error("the preamble of the binary graph is shorter than the first line says");
        }

        // The line break after the length is kept, so that lines are numbered as in the file.
        var context = new ReadContext(new MemoryStream(preamble[digits..]), input.Draft);
        if (HeaderReader.ReadProblem(context) is not ("edge" or "edges" or "col"))
        {
            throw context.Error("expected 'p edge VERTICES EDGES' in the preamble");
        }

        HeaderReader.ReadCounts(context);
        context.ExpectLineEnd(ReadContext.CommentMarks);
        return context;
    }
}
