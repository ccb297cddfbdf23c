using System.Diagnostics;
using System.Globalization;
using SpColor.CommandLine;

namespace SpColor.Harness.Running;

/// <summary>How a process ended. An exit code of 128 + n stands for signal n.</summary>
internal readonly record struct ProcessResult(int ExitCode, double WallSeconds, double CpuSeconds, long PeakMemoryKb)
{
    /// <summary>Whether the harness ended it at its time limit.</summary>
    public bool WasStopped { get; init; }

    /// <summary>Whether something suspended it on the way.</summary>
    public bool WasSuspended { get; init; }
}

/// <summary>
/// Runs a command in a session of its own under a time limit, and measures it with all that it starts.
/// </summary>
internal static class MeasuredProcess
{
    /// <summary>
    /// The command is a grandchild that the harness adopts, since a direct child would inherit the harness's own
    /// peak memory. It starts when a line arrives. A watchdog kills the session when that pipe closes, so not even
    /// kill -9 of the harness leaves a solver running. The command's words are never parsed by the shell.
    /// </summary>
    private const string Launcher = """
        stem=$1; shift; exec 3<&0
        watchdog() {
          trap '' TERM
          read -r never <&3
          for status in /proc/[0-9]*/stat; do
            read -r line <"$status" || continue
            set -- ${line##*) }
            [ "$4" = $$ ] && [ "$3" != $$ ] && kill -KILL "${line%% *}"
          done
          kill -KILL 0
        }
        (
          exec >"$stem.out" 2>"$stem.err"
          read -r go <&3 || exit
          (watchdog 2>/dev/null & echo $! >"$stem.watchdog")
          exec "$@" 3<&-
        ) &
        echo $!
        """;

    /// <summary>How long a process has between SIGTERM and SIGKILL.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private static readonly Lazy<string> NewSession = new(() =>
    {
        string? setsid = OperatingSystem.IsLinux() ? Programs.Find("setsid") : null;
        if (setsid is null)
        {
            throw new UserError("sweeps need Linux and its setsid program (package util-linux)");
        }

        Posix.AdoptOrphans();
        return setsid;
    });

    /// <summary>What it prints goes to STEM.out and STEM.err. A cancellation kills it, and throws.</summary>
    public static ProcessResult Run(
        IEnumerable<string> command,
        string stem,
        TimeSpan limit,
        CancellationToken cancellation
    )
    {
        var start = new ProcessStartInfo(NewSession.Value, ["/bin/sh", "-c", Launcher, "sh", stem, .. command])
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
        var family = new ProcessFamily(session: launcher.Id);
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
            Stop(family, $"{stem}.watchdog", cancellation);
        }

        ProcessResult result = ended.GetAwaiter().GetResult();
        (double cpuSeconds, long peakMemory) = family.KillAndCollect();
        File.Delete($"{stem}.watchdog");
        cancellation.ThrowIfCancellationRequested();
        return result with
        {
            WasStopped = wasStopped,
            CpuSeconds = result.CpuSeconds + cpuSeconds,
            PeakMemoryKb = Math.Max(result.PeakMemoryKb, peakMemory),
        };
    }

    private static ProcessResult Await(int id, long started)
    {
        const int SignalBits = 0x7F;
        bool wasSuspended = false;
        while (Posix.Reap(id, alsoIfStopped: true, out int status, out Posix.ResourceUsage usage))
        {
            int signal = status & SignalBits;
            if (signal != SignalBits)
            {
                double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
                int exitCode = signal == 0 ? status >> 8 : 128 + signal;
                return new ProcessResult(exitCode, seconds, usage.CpuSeconds, usage.PeakKilobytes)
                {
                    WasSuspended = wasSuspended,
                };
            }

            wasSuspended = true;
        }

        throw new UserError("lost track of a solver's process; SIGCHLD must not be ignored");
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

    /// <summary>The grace is for all of them, since a solver may still be printing when its wrapper has gone.</summary>
    private static void Stop(ProcessFamily family, string watchdogFile, CancellationToken cancellation)
    {
        int watchdog = File.Exists(watchdogFile) && int.TryParse(File.ReadAllText(watchdogFile), out int id) ? id : 0;
        family.FindStrays();
        family.Signal(Posix.TerminateSignal);
        long signalled = Stopwatch.GetTimestamp();
        while (
            family.HasSurvivorsBesides(watchdog)
            && Stopwatch.GetElapsedTime(signalled) < Grace
            && !cancellation.IsCancellationRequested
        )
        {
            Thread.Sleep(10);
        }

        family.Signal(Posix.KillSignal);
    }
}
