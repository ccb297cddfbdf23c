using System.Buffers.Text;
using System.Text;

namespace SpColor.Formats.Writers;

/// <summary>Buffered text and numbers that are the same bytes on every platform and in every locale.</summary>
internal sealed class AsciiWriter(Stream output)
{
    private const int LongestNumber = 21;

    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(1 << 16);
    private int used;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > buffer.Length - used)
        {
            Drain();
            output.Write(bytes);
            return;
        }

        bytes.CopyTo(buffer.AsSpan(used));
        used += bytes.Length;
    }

    public void WriteLine(string line) => Write(Encoding.UTF8.GetBytes(line + "\n"));

    /// <summary>Writes the number and what follows it.</summary>
    public void WriteTerm(long number, char separator = ' ')
    {
        if (buffer.Length - used < LongestNumber)
        {
            Drain();
        }

        Utf8Formatter.TryFormat(number, buffer.AsSpan(used), out int length);
        buffer[used + length] = (byte)separator;
        used += length + 1;
    }

    public void EndClause() => Write("0\n"u8);

    public void Flush()
    {
        Drain();
        output.Flush();
    }

    private void Drain()
    {
        int length = used;
        used = 0;
        output.Write(buffer, 0, length);
    }
}
