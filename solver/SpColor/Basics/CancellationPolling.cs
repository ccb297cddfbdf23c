using System.Runtime.CompilerServices;

namespace SpColor.Basics;

internal static class CancellationPolling
{
    /// <summary>Throws if cancelled, looking only at every 4096th <paramref name="step"/> of a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Poll(this CancellationToken cancellation, long step)
    {
        if ((step & 0xFFF) == 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
