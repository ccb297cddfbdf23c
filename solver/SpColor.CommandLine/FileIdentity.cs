using System.Runtime.InteropServices;

namespace SpColor.CommandLine;

internal static partial class FileIdentity
{
    /// <summary>Refuses an output that would overwrite one of the other files, under whatever name or link.</summary>
    public static void RefuseOverwriting(string option, string output, string role, string other)
    {
        string otherPath = other == InputArguments.StandardInput ? "/dev/stdin" : other;
        if (Of(output) is { } identity && identity == Of(otherPath))
        {
            throw new UserError($"{output}: {option} names the same file as {role}; choose another path");
        }
    }

    /// <summary>Equal for two names of one regular file, and null for anything else, such as /dev/null.</summary>
    private static string? Of(string path)
    {
        if (!OperatingSystem.IsLinux())
        {
            return File.Exists(path)
                ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path)
                : null;
        }

        const int CurrentDirectory = -100,
            TypeAndInode = 0x101,
            TypeMask = 0xF000,
            RegularFile = 0x8000;
        return
            Statx(CurrentDirectory, path, 0, TypeAndInode, out Status status) == 0
            && (status.Mode & TypeMask) == RegularFile
            ? $"{status.Device}:{status.Inode}"
            : null;
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int directory, string path, int flags, int mask, out Status status);

    /// <summary>struct statx, which has one layout on every architecture.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(136)]
        public ulong Device;
    }
}
