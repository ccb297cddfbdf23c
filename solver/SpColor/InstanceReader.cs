using SpColor.Formats;
using SpColor.Formats.Streams;

namespace SpColor;

/// <summary>
/// Reads an instance in any <see cref="InstanceFormat"/>, plain or compressed with gzip, xz, lzma, bzip2 or zstd.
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
        var draft = new Draft(name, options, cancellation);
        try
        {
            using var raw = new LookaheadStream(input);
            Containers.Refuse(raw);
            using DecompressingStream? unpacked = DecompressingStream.TryOpen(raw);
            return unpacked is null ? FormatDispatch.Read(raw, draft) : ReadUnpacked(unpacked, draft);
        }
        catch (InvalidDataException damage)
        {
            throw draft.Error(damage.Message);
        }
    }

    private static Instance ReadUnpacked(DecompressingStream unpacked, Draft draft)
    {
        try
        {
            using var content = new LookaheadStream(unpacked);
            Containers.Refuse(content);
            using DecompressingStream? inner = DecompressingStream.TryOpen(content);
            return inner is null
                ? FormatDispatch.Read(content, draft)
                : throw draft.Error("the file is compressed twice; decompress it once");
        }
        catch (InstanceFormatException)
        {
            // Damaged data decodes to nonsense before its checksum fails, and the damage is the cause to report.
            const int BytesToChecksum = 4 << 20;
            unpacked.ReadAtLeast(new byte[BytesToChecksum], BytesToChecksum, throwOnEndOfStream: false);
            throw;
        }
    }
}
