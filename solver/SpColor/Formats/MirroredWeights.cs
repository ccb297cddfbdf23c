namespace SpColor.Formats;

/// <summary>Where a format gives an edge in both directions, it is one edge, and so must have one weight.</summary>
internal sealed class MirroredWeights(Draft draft)
{
    private readonly Dictionary<(int, int), Weight> weights = [];

    /// <summary>A null weight is one that is not read.</summary>
    public void Check(int first, int second, Weight? weight, long line)
    {
        (int, int) pair = (Math.Min(first, second), Math.Max(first, second));
        if (weight is { } given && !weights.TryAdd(pair, given) && weights[pair] != given)
        {
            throw draft.Error(
                "this edge was given before with another weight; make the weights symmetric, or drop --weights",
                line
            );
        }
    }
}
