using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>A lock that the system releases when its process ends in any way, so none is ever stale.</summary>
internal sealed class FileLock(FileStream file) : IDisposable
{
    /// <summary>Null if another process holds it.</summary>
    public static FileLock? TryTake(string path) => UserError.Guard(path, "lock", () =>
        {
            const int WouldBlock = 11;
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            try
            {
                return new FileLock(new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None));
            }
            catch (IOException fault) when (fault.HResult == WouldBlock)
            {
                return null;
            }
        });

    /// <summary>For a lock that is only ever held for a moment.</summary>
    public static FileLock Await(string path)
    {
        FileLock? taken;
        while ((taken = TryTake(path)) is null)
        {
            Thread.Sleep(20);
        }

        return taken;
    }

    public void Dispose() => file.Dispose();
}
