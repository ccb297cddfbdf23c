using System.Runtime.CompilerServices;

namespace SpColor.Harness.Presentation;

/// <summary>
/// Keeps the finalizer thread waiting until it is disposed. SkiaSharp does not keep its objects alive through a native
/// call, so the finalizer of one that nobody disposes can free it while it is being drawn, and that ends the process.
/// </summary>
internal sealed class FinalizerPause : IDisposable
{
    private readonly TaskCompletionSource begun = new();
    private readonly TaskCompletionSource ended = new();

    public FinalizerPause()
    {
        Abandon();
        do
        {
            GC.Collect();
        } while (!begun.Task.Wait(TimeSpan.FromSeconds(1)));
    }

    public void Dispose() => ended.TrySetResult();

    // In a call of its own, so that no reference to it stays on the stack.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Abandon() => GC.KeepAlive(new Blocker(this));

    private sealed class Blocker(FinalizerPause pause)
    {
        ~Blocker()
        {
            pause.begun.SetResult();
            pause.ended.Task.Wait();
        }
    }
}
