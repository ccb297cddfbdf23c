using System.Runtime.CompilerServices;

namespace SpColor.Learning.Clauses;

/// <summary>A list of numbers with room for all that it will ever hold, so that it never allocates.</summary>
internal sealed class FixedStack(int capacity)
{
    private readonly int[] items = new int[capacity];

    public int Count { get; set; }

    public Span<int> Span => items.AsSpan(0, Count);

    public ref int this[int index] => ref items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int item) => items[Count++] = item;

    public int Pop() => items[--Count];

    public void Clear() => Count = 0;
}
