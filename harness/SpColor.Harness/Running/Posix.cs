using System.Runtime.InteropServices;

namespace SpColor.Harness.Running;

/// <summary>The Linux calls that .NET's Process class does not offer.</summary>
internal static partial class Posix
{
    public const int KillSignal = 9;
    public const int TerminateSignal = 15;

    /// <summary>Afterwards this process inherits its orphaned descendants, and can wait for them.</summary>
    public static void AdoptOrphans()
    {
        const int SetChildSubreaper = 36;
        _ = Prctl(SetChildSubreaper, 1, 0, 0, 0);
    }

    public static void Signal(int id, int signal) => _ = Kill(id, signal);

    /// <summary>-1 if there is no such process.</summary>
    public static int SessionOf(int id) => GetSession(id);

    /// <summary>Waits until a child ends, or if asked, is stopped. Returns false if there is no such child.</summary>
    public static bool Reap(int id, bool alsoIfStopped, out int status, out ResourceUsage usage)
    {
        const int Interrupted = 4;
        const int Untraced = 2;
        int reaped;
        do
        {
            reaped = Wait4(id, out status, alsoIfStopped ? Untraced : 0, out usage);
        } while (reaped < 0 && Marshal.GetLastPInvokeError() == Interrupted);
        return reaped > 0;
    }

    [LibraryImport("libc", EntryPoint = "getsid")]
    private static partial int GetSession(int id);

    [LibraryImport("libc", EntryPoint = "prctl")]
    private static partial int Prctl(int option, nint first, nint second, nint third, nint fourth);

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Kill(int id, int signal);

    [LibraryImport("libc", EntryPoint = "wait4", SetLastError = true)]
    private static partial int Wait4(int id, out int status, int options, out ResourceUsage usage);

    /// <summary>The start of struct rusage on 64-bit Linux.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 144)]
    internal readonly struct ResourceUsage
    {
        private readonly long userSeconds;
        private readonly long userMicroseconds;
        private readonly long systemSeconds;
        private readonly long systemMicroseconds;

        public long PeakKilobytes { get; }

        public double CpuSeconds => userSeconds + systemSeconds + ((userMicroseconds + systemMicroseconds) / 1e6);
    }
}
