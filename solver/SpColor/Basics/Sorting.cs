namespace SpColor.Basics;

internal static class Sorting
{
    private const int LongestByInsertion = 32;

    /// <summary>Allocates nothing. Under Native AOT, <c>Span.Sort()</c> makes a delegate at every call.</summary>
    public static void Ascending<T>(Span<T> items)
        where T : struct, IComparable<T>
    {
        if (items.Length > LongestByInsertion)
        {
            items.Sort(static (first, second) => first.CompareTo(second));
            return;
        }

        for (int next = 1; next < items.Length; next++)
        {
            T item = items[next];
            int at = next;
            for (; at > 0 && items[at - 1].CompareTo(item) > 0; at--)
            {
                items[at] = items[at - 1];
            }

            items[at] = item;
        }
    }
}
