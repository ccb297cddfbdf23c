using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace SpColor.Basics;

internal static unsafe class Cache
{
    /// <summary>Only a hint: the address need not be valid, and other architectures ignore it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }
}
