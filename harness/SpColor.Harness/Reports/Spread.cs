namespace SpColor.Harness.Reports;

internal static class Spread
{
    /// <summary>At most that many of the items, evenly spaced from the first to the last.</summary>
    public static T[] Among<T>(T[] items, int most) =>
        items.Length <= most
            ? items
            : [.. Enumerable.Range(0, most).Select(step => items[(long)step * (items.Length - 1) / (most - 1)])];
}
