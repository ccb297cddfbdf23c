using System.Diagnostics;
using System.Globalization;
using SpColor.CommandLine;

namespace SpColor.Harness.Running;

/// <summary>How a process ended. An exit code of 128 + n stands for signal n.</summary>
internal readonly record struct ProcessResult(
    int ExitCode,
    bool WasStopped,
    double WallSeconds,
    double CpuSeconds,
    long PeakMemoryKb
);

/// <summary>Runs a command in a process group of its own under a time limit, and measures it.</summary>
internal static class MeasuredProcess
{
    /// <summary>
    /// The command is a grandchild that the harness adopts, since a direct child would inherit the harness's own
    /// peak memory. It starts when a line arrives. A watchdog kills the group when that pipe closes, so not even
    /// kill -9 of the harness leaves a solver running. The command's words are never parsed by the shell.
    /// </summary>
    private const string Launcher = """
        out=$1 err=$2; shift 2; exec 3<&0
        (
          exec >"$out" 2>"$err"
          read -r go <&3 || exit
          ( (trap '' TERM; read -r never <&3; kill -KILL 0) & )
          exec "$@" 3<&-
        ) &
        echo $!
        """;

    /// <summary>How long a process has between SIGTERM and SIGKILL.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private static readonly Lazy<string> NewSession = new(() =>
    {
        string setsid = (OperatingSystem.IsLinux() ? Programs.Find("setsid") : null)
            ?? throw new UserError("sweeps need Linux and its setsid program (package util-linux)");
        Posix.AdoptOrphans();
        return setsid;
    });

    /// <summary>A cancellation kills the process, and throws.</summary>
    public static ProcessResult Run(
        IEnumerable<string> command,
        string outputPath,
        string errorPath,
        TimeSpan limit,
        CancellationToken cancellation
    )
    {
        var start = new ProcessStartInfo(
            NewSession.Value,
            ["/bin/sh", "-c", Launcher, "sh", outputPath, errorPath, .. command]
        )
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using Process launcher = Process.Start(start)!;
        using Stream lifeline = launcher.StandardInput.BaseStream;
        using StreamReader announcement = launcher.StandardOutput;
        int id = int.Parse(
            announcement.ReadLine() ?? throw new UserError("cannot start a process"),
            CultureInfo.InvariantCulture
        );
        int group = launcher.Id;
        launcher.WaitForExit();

        long started = Stopwatch.GetTimestamp();
        lifeline.Write("\n"u8);
        lifeline.Flush();
        Task<ProcessResult> ended = Task.Factory.StartNew(
            () => Await(id, started),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        bool wasStopped = !EndsWithin(ended, limit, cancellation);
        if (wasStopped)
        {
            Stop(id, group, ended, cancellation);
        }

        ProcessResult result = ended.GetAwaiter().GetResult() with { WasStopped = wasStopped };
        Posix.SignalGroup(group, Posix.KillSignal);
        while (Posix.Reap(-group, out _, out Posix.ResourceUsage left))
        {
            // A wrapper script that was killed has not collected the figures of the solver under it.
            result = result with
            {
                CpuSeconds = result.CpuSeconds + left.CpuSeconds,
                PeakMemoryKb = Math.Max(result.PeakMemoryKb, left.PeakKilobytes),
            };
        }

        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    private static ProcessResult Await(int id, long started)
    {
        if (!Posix.Reap(id, out int status, out Posix.ResourceUsage usage))
        {
            throw new UserError("lost track of a solver's process; SIGCHLD must not be ignored");
        }

        int signal = status & 0x7F;
        return new ProcessResult(
            signal == 0 ? status >> 8 : 128 + signal,
            false,
            Stopwatch.GetElapsedTime(started).TotalSeconds,
            usage.CpuSeconds,
            usage.PeakKilobytes
        );
    }

    private static bool EndsWithin(Task ended, TimeSpan limit, CancellationToken cancellation)
    {
        try
        {
            return ended.Wait(limit.TotalMilliseconds < int.MaxValue ? limit : Timeout.InfiniteTimeSpan, cancellation);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>
    /// Descendants are listed first, as some may have left the group and will be orphans in a moment.
    /// </summary>
    private static void Stop(int id, int group, Task ended, CancellationToken cancellation)
    {
        int[] family = [.. Family(id)];
        Posix.SignalGroup(group, Posix.TerminateSignal);
        EndsWithin(ended, Grace, cancellation);
        foreach (int member in family.Where(member => member != id || !ended.IsCompleted))
        {
            Posix.Signal(member, Posix.KillSignal);
        }
    }

    private static List<int> Family(int root)
    {
        ILookup<int?, int> children = Directory
            .GetDirectories("/proc")
            .Select(folder => int.TryParse(Path.GetFileName(folder), out int id) ? id : 0)
            .Where(id => id > 0)
            .ToLookup(ParentOf);
        List<int> family = [root];
        for (int next = 0; next < family.Count; next++)
        {
            family.AddRange(children[family[next]]);
        }

        return family;
    }

    private static int? ParentOf(int id)
    {
        try
        {
            // "ID (NAME) STATE PARENT ...", where the name may hold anything.
            return int.Parse(
                File.ReadAllText($"/proc/{id}/stat").Split(')')[^1].Split(' ')[2],
                CultureInfo.InvariantCulture
            );
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
