using Microsoft.Win32.SafeHandles;
using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>A lock that the system releases when its process ends in any way, so none is ever stale.</summary>
internal sealed class FileLock(SafeFileHandle file) : IDisposable
{
    private const int WouldBlock = 11;

    /// <summary>Null if another process holds it.</summary>
    public static FileLock? TryTake(string path)
    {
        SafeFileHandle? first = TryOpen(path);
        if (first is null)
        {
            return null;
        }

        // .NET opens the file all the same where flock fails or is switched off. Then it does so a second time, too.
        using SafeFileHandle? second = TryOpen(path);
        if (second is not null)
        {
            first.Dispose();
            throw new UserError(
                $"{path}: this file system has no flock, or .NET's file locking is switched off, so a second writer could not be kept out; use a folder on another"
            );
        }

        return new FileLock(first);
    }

    /// <summary>For a lock that is only ever held for a moment.</summary>
    public static FileLock Await(string path)
    {
        FileLock? taken = TryTake(path);
        while (taken is null)
        {
            Thread.Sleep(20);
            taken = TryTake(path);
        }

        return taken;
    }

    public void Dispose() => file.Dispose();

    private static SafeFileHandle? TryOpen(string path) => UserError.Guard(path, "lock", () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            try
            {
                return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException fault) when (fault.HResult == WouldBlock)
            {
                return null;
            }
        });
}
