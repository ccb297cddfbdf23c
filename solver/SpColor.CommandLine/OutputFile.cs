namespace SpColor.CommandLine;

/// <summary>
/// A file that is opened early, so that a bad path fails before any work, but emptied only when the work
/// begins, so that bad input destroys nothing.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly FileStream stream;
    private bool isPlaceholder;

    public OutputFile(string path)
    {
        Path = path;
        isPlaceholder = !System.IO.Path.Exists(path);
        stream = UserError.Guard(path, "write", () =>
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)
        );
    }

    public string Path { get; }

    /// <summary>Empties the file, then lets <paramref name="write"/> fill it.</summary>
    public T Replace<T>(Func<Stream, T> write) => UserError.Guard(Path, "write", () =>
        {
            isPlaceholder = false;
            if (stream.CanSeek && stream.Length > 0)
            {
                stream.SetLength(0);
            }

            return write(stream);
        });

    public void Replace(Action<Stream> write) =>
        Replace(output =>
        {
            write(output);
            return true;
        });

    public void Empty() => Replace(_ => { });

    public void Dispose()
    {
        stream.Dispose();
        if (isPlaceholder)
        {
            File.Delete(Path);
        }
    }
}
