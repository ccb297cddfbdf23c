using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.LocalSearch;

/// <summary>
/// The best assignment on a walk, at constant cost a flip: only what changed since the last best is copied.
/// </summary>
internal sealed unsafe class BestTracker<TValue>
    where TValue : unmanaged
{
    private readonly PinnedBuffer<TValue> values = new();
    private readonly PinnedBuffer<bool> isChanged = new();
    private readonly PinnedBuffer<int> changed = new();
    private int changedCount;

    public int Violated { get; private set; }

    public ReadOnlySpan<TValue> Values => values.Span;

    public void Resize(int variables)
    {
        values.Resize(variables);
        isChanged.Resize(variables);
        changed.Resize(variables + 1);
    }

    public void Reset(ReadOnlySpan<TValue> assignment, int violated)
    {
        assignment.CopyTo(values.Span);
        isChanged.Clear();
        changedCount = 0;
        Violated = violated;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(int flipped, int violated, TValue* current)
    {
        changed[changedCount] = flipped;
        changedCount += isChanged[flipped] ? 0 : 1;
        isChanged[flipped] = true;
        if (violated < Violated)
        {
            CatchUp(violated, current);
        }
    }

    private void CatchUp(int violated, TValue* current)
    {
        Violated = violated;
        while (changedCount > 0)
        {
            int variable = changed[--changedCount];
            values[variable] = current[variable];
            isChanged[variable] = false;
        }
    }
}
