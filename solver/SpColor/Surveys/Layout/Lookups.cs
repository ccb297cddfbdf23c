using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Surveys.Layout;

internal static unsafe class Lookups
{
    /// <summary>
    /// For a loop that takes constraints in a random order and looks their variables up in a table. Asks the cache for
    /// the literals of a far constraint, and for the entries of a nearer one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchAhead(this Instance instance, ReadOnlySpan<int> constraints, int at, int* table)
    {
        const int Near = 12;
        const int Far = 2 * Near;
        if (at + Far < constraints.Length)
        {
            Cache.Prefetch(Unsafe.AsPointer(in MemoryMarshal.GetReference(instance[constraints[at + Far]])));
            foreach (Literal literal in instance[constraints[at + Near]])
            {
                Cache.Prefetch(table + literal.Variable);
            }
        }
    }
}
