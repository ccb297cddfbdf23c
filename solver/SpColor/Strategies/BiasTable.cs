namespace SpColor.Strategies;

/// <summary>
/// For each variable as read, the share of the clusters in which it is frozen to each color. True is the first.
/// </summary>
/// <param name="ColorCount">The length of a row.</param>
/// <param name="Rows">One after another.</param>
/// <param name="Change">The most that any bias moved in the last sweep.</param>
internal sealed record BiasTable(int ColorCount, float[] Rows, double Change)
{
    public const double Tolerance = 1e-4;

    public bool HasConverged => Change < Tolerance;
}
