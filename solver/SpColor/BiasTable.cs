namespace SpColor;

/// <summary>For each variable, the share of the solution clusters in which it is frozen to each color.</summary>
public sealed class BiasTable
{
    private const double Tolerance = 1e-4;

    private readonly float[] rows;

    internal BiasTable(int colorCount, float[] rows, double change) =>
        (ColorCount, this.rows, Change) = (colorCount, rows, change);

    /// <summary>The length of a row. Without colors it is 2, and true comes first.</summary>
    public int ColorCount { get; }

    /// <summary>The most that any bias moved in the last sweep.</summary>
    public double Change { get; }

    /// <summary>Whether that was less than 10⁻⁴.</summary>
    public bool HasConverged => Change < Tolerance;

    /// <summary>A share for each color. In the rest of the clusters the variable is free.</summary>
    /// <param name="variable">From 1 to <see cref="Instance.VariableCount"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such variable.</exception>
    public IReadOnlyList<float> RowOf(int variable)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(variable, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(variable, rows.Length / ColorCount);
        return rows[((variable - 1) * ColorCount)..(variable * ColorCount)];
    }
}
