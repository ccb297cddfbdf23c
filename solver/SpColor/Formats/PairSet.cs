namespace SpColor.Formats;

/// <summary>Unordered pairs of vertices.</summary>
internal sealed class PairSet
{
    private readonly HashSet<(int, int)> pairs = [];

    /// <summary>Returns false if the pair is there already, in either order.</summary>
    public bool Add(int first, int second) => pairs.Add((Math.Min(first, second), Math.Max(first, second)));
}
