using System.IO.Compression;

namespace SpColor.CommandLine;

/// <summary>
/// A file that is opened early, so that a bad path fails before any work, but emptied only when the work
/// begins, so that bad input destroys nothing. One whose name ends in .gz is compressed.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly FileStream stream;
    private bool isPlaceholder;

    public OutputFile(string path)
    {
        Path = path;
        if (Suffix is ".xz" or ".lzma" or ".bz2" or ".zst")
        {
            throw new UserError($"{path}: only gzip can be written; end the name in .gz, or in no compressor's suffix");
        }

        isPlaceholder = !System.IO.Path.Exists(path);
        stream = UserError.Guard(path, "write", () =>
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)
        );
    }

    public string Path { get; }

    private string Suffix => System.IO.Path.GetExtension(Path).ToLowerInvariant();

    /// <summary>Empties the file, then lets <paramref name="write"/> fill it.</summary>
    public T Replace<T>(Func<Stream, T> write) => UserError.Guard(Path, "write", () =>
        {
            Truncate();
            using GZipStream? gzip = Suffix == ".gz" ? new(stream, CompressionLevel.Fastest, leaveOpen: true) : null;
            return write(gzip ?? (Stream)stream);
        });

    public void Replace(Action<Stream> write) =>
        Replace(output =>
        {
            write(output);
            return true;
        });

    public void Empty() => UserError.Guard(Path, "write", Truncate);

    public void Dispose()
    {
        stream.Dispose();
        if (isPlaceholder)
        {
            File.Delete(Path);
        }
    }

    private bool Truncate()
    {
        isPlaceholder = false;
        if (stream.CanSeek && stream.Length > 0)
        {
            stream.SetLength(0);
        }

        return true;
    }
}
