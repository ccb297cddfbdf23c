using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace SpColor.Cli;

/// <summary>Turns the timeout, SIGINT, SIGTERM and SIGXCPU into one cancellation, and keeps the run's clock.</summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The handlers must outlive Main, or a late signal would replace the exit code."
)]
internal sealed class StopSignal
{
    public const string Timeout = "timeout";
    public const string Work = "work";
    public const string Target = "target";

    private const PosixSignal CpuLimit = (PosixSignal)24;
    private const PosixSignal FileSizeLimit = (PosixSignal)25;

    private static readonly List<PosixSignalRegistration> Registrations = [];

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource source = new();

    public StopSignal()
    {
        Handle(PosixSignal.SIGINT, "SIGINT");
        Handle(PosixSignal.SIGTERM, "SIGTERM");
        if (!OperatingSystem.IsWindows())
        {
            Handle(CpuLimit, "SIGXCPU");

            // Ignored, so that the write fails with an error that names the file.
            Registrations.Add(PosixSignalRegistration.Create(FileSizeLimit, context => context.Cancel = true));
        }
    }

    public CancellationToken Token => source.Token;

    /// <summary><see cref="Timeout"/>, <see cref="Work"/>, <see cref="Target"/> or a signal's name; null if none has come.</summary>
    public string? Reason { get; private set; }

    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>
    /// Waits for the work until a signal or the timeout, and cancels it then. Returns whether it had finished.
    /// </summary>
    public bool WaitFor(ManualResetEventSlim finished, double timeoutSeconds)
    {
        const double LongestWaitSeconds = 3600;
        try
        {
            for (double left = timeoutSeconds - Seconds; left > 0; left = timeoutSeconds - Seconds)
            {
                if (finished.Wait(TimeSpan.FromSeconds(Math.Min(left, LongestWaitSeconds)), Token))
                {
                    return true;
                }
            }

            Stop(Timeout);
        }
        catch (OperationCanceledException)
        {
            // A signal came first.
        }

        return false;
    }

    private void Handle(PosixSignal signal, string name) =>
        Registrations.Add(PosixSignalRegistration.Create(signal, context =>
            {
                context.Cancel = true;
                Stop(name);
            }));

    public void Stop(string reason)
    {
        Reason ??= reason;
        source.Cancel();
    }
}
