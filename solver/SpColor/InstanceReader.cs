using SpColor.Formats;
using SpColor.Problems;

namespace SpColor;

/// <summary>
/// Reads an instance in any <see cref="InstanceFormat"/>, plain or compressed with gzip, xz, bzip2 or zstd.
/// </summary>
public static class InstanceReader
{
    /// <summary>Reads the file at <paramref name="path"/>.</summary>
    /// <exception cref="InstanceFormatException">The content is not an instance.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Instance ReadFile(string path, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        return Read(file, path, options, cancellation);
    }

    /// <summary>
    /// Reads <paramref name="input"/> to its end and leaves it open. Messages call it <paramref name="name"/>.
    /// </summary>
    /// <exception cref="InstanceFormatException">The content is not an instance.</exception>
    public static Instance Read(
        Stream input,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        options ??= new ReadOptions();
        using var raw = new LookaheadStream(input);
        using DecompressingStream? unpacked = DecompressingStream.TryOpen(raw);
        ReadContext? context = null;
        try
        {
            using Stream text = TextDecoding.AsciiCompatible(unpacked is null ? raw : new LookaheadStream(unpacked));
            context = new ReadContext(new Tokenizer(text, cancellation), name, options);
            ReadBody(context, options.Format, unpacked);
            return context.Builder.Build();
        }
        catch (InvalidDataException damage)
        {
            throw new InstanceFormatException(name, Math.Max(1, context?.Tokens.Line ?? 0), damage.Message);
        }
    }

    private static void ReadBody(ReadContext context, InstanceFormat? requested, Stream? unpacked)
    {
        try
        {
            switch (requested == InstanceFormat.Edges ? requested : HeaderReader.Read(context, requested))
            {
                case InstanceFormat.Hcnf:
                    new DimacsReader(context, ConstraintKind.NotAllEqual).Read();
                    break;
                case InstanceFormat.Cnf:
                    new DimacsReader(context, ConstraintKind.Clause).Read();
                    break;
                case InstanceFormat.Hmetis:
                    HmetisReader.Read(context, wasGuessed: requested is null);
                    break;
                case InstanceFormat.Pace:
                    PaceReader.Read(context);
                    break;
                case InstanceFormat.Col:
                    ColReader.Read(context);
                    break;
                default:
                    EdgeListReader.Read(context);
                    break;
            }
        }
        catch (InstanceFormatException) when (unpacked is not null)
        {
            // Damaged data decodes to nonsense before its checksum fails, and the damage is the cause to report.
            const int BytesToChecksum = 4 << 20;
            unpacked.ReadAtLeast(new byte[BytesToChecksum], BytesToChecksum, throwOnEndOfStream: false);
            throw;
        }
    }
}
