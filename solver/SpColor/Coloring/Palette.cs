namespace SpColor.Coloring;

internal static class Palette
{
    /// <summary>
    /// Renumbers the colors in use from 0, by the falling size of their classes. Returns how many there are.
    /// </summary>
    public static int Compact(Span<int> colors)
    {
        var sizes = new Dictionary<int, int>();
        foreach (int color in colors)
        {
            sizes[color] = sizes.GetValueOrDefault(color) + 1;
        }

        Dictionary<int, int> ranks = sizes
            .Keys.OrderByDescending(color => sizes[color])
            .Index()
            .ToDictionary(ranked => ranked.Item, ranked => ranked.Index);
        foreach (ref int color in colors)
        {
            color = ranks[color];
        }

        return ranks.Count;
    }
}
