using SpColor.Search;

namespace SpColor.Tests.Support;

internal static class Threads
{
    private static readonly CancellationTokenSource Never = new();

    /// <summary>For engines that a test steps through by itself.</summary>
    public static SearchThread Alone() => new(1, new RunMonitor(new SolverOptions(), 1, Never), Never.Token);
}
