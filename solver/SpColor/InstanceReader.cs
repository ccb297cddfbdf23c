using SpColor.Formats;
using SpColor.Formats.Lists;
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
        return Unpack(input, new Draft(name, options ?? new ReadOptions(), cancellation), FormatDispatch.Read);
    }

    /// <summary>
    /// Reads rows of <c>vertex,color[,color...]</c> for <see cref="SolverOptions.Allowed"/>, with the vertices named as in
    /// the instance. It leaves the stream open.
    /// </summary>
    /// <param name="input">CSV, plain or compressed.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="instance">Whose vertices they are.</param>
    /// <param name="onRemark">As <see cref="ReadOptions.OnRemark"/>.</param>
    /// <param name="cancellation">Polled.</param>
    /// <exception cref="InstanceFormatException">A row has no vertex of the instance, or something else than colors.</exception>
    public static IReadOnlyDictionary<int, IReadOnlyList<int>> ReadAllowed(
        Stream input,
        string name,
        Instance instance,
        Action<string>? onRemark = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(instance);
        var draft = new Draft(name, new ReadOptions { OnRemark = onRemark }, cancellation);
        return Unpack(input, draft, (text, _) =>
            AllowedReader.Read(text, instance, draft, skipsUnknown: instance.Origin?.IsCore == true)
        );
    }

    /// <summary>
    /// Reads an earlier answer for <see cref="SolverOptions.Start"/>: rows of <c>vertex,color</c>, or a solver's output with
    /// its <c>v</c> lines. Vertices that the instance lacks are skipped. It leaves the stream open.
    /// </summary>
    /// <param name="input">Plain or compressed.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="instance">Whose vertices they are.</param>
    /// <param name="options">Says whether <c>v</c> lines hold colors, and receives the remarks.</param>
    /// <param name="cancellation">Polled.</param>
    /// <exception cref="InstanceFormatException">It is no answer.</exception>
    public static IReadOnlyDictionary<int, int> ReadStart(
        Stream input,
        string name,
        Instance instance,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(instance);
        var draft = new Draft(name, options ?? new ReadOptions(), cancellation);
        return Unpack(input, draft, (text, _) => StartReader.Read(text, instance, draft));
    }

    private static T Unpack<T>(Stream input, Draft draft, Func<LookaheadStream, Draft, T> read)
    {
        try
        {
            using var raw = new LookaheadStream(input);
            Containers.Refuse(raw);
            using DecompressingStream? unpacked = DecompressingStream.TryOpen(raw);
            return unpacked is null ? read(raw, draft) : ReadUnpacked(unpacked, draft, read);
        }
        catch (InvalidDataException damage)
        {
            throw draft.Error(damage.Message);
        }
    }

    private static T ReadUnpacked<T>(DecompressingStream unpacked, Draft draft, Func<LookaheadStream, Draft, T> read)
    {
        try
        {
            using var content = new LookaheadStream(unpacked);
            Containers.Refuse(content);
            using DecompressingStream? inner = DecompressingStream.TryOpen(content);
            return inner is null
                ? read(content, draft)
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
