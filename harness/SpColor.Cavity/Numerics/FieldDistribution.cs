namespace SpColor.Cavity.Numerics;

/// <summary>
/// The paper's P(h) for the sum h of some warnings, each opposing pair reweighted by e^(−2μ), and its
/// derivative R(h) = ∂P/∂μ. Their total is A. They are rescaled now and then, so that long products cannot underflow.
/// </summary>
internal sealed class FieldDistribution(int mostWarnings, double mu)
{
    private readonly double clash = Math.Exp(-2 * mu);

    // Field h is at index h + center, with room for the neighbors of the widest field.
    private readonly int center = mostWarnings + 1;
    private readonly double[] weights = new double[(2 * mostWarnings) + 3];
    private readonly double[] slopes = new double[(2 * mostWarnings) + 3];
    private int width;
    private double logScale;

    /// <summary>Whether to carry R along. It doubles the cost, and only measurements need it.</summary>
    public bool TracksSlope { get; set; }

    /// <summary>log A.</summary>
    public double LogTotal => logScale + Math.Log(Sum(weights, -width, width));

    /// <summary>∂ log A / ∂μ.</summary>
    public double LogTotalSlope => Sum(slopes, -width, width) / Sum(weights, -width, width);

    /// <summary>The chances that the field is positive, and negative.</summary>
    public (double Up, double Down) Frozen
    {
        get
        {
            double up = Sum(weights, 1, width),
                down = Sum(weights, -width, -1),
                total = up + down + weights[center];
            return (up / total, down / total);
        }
    }

    public void Reset() => (width, logScale, weights[center], slopes[center]) = (0, 0, 1, 0);

    /// <summary>Copies P, but not R.</summary>
    public void CopyFrom(FieldDistribution other)
    {
        (width, logScale) = (other.width, other.logScale);
        other.weights.AsSpan(center - width, (2 * width) + 1).CopyTo(weights.AsSpan(center - width));
    }

    /// <summary>
    /// Adds a warning that is +1 with chance <paramref name="up"/> and −1 with chance <paramref name="down"/>.
    /// </summary>
    public void Add(double up, double down)
    {
        const int WarningsPerRescale = 16;
        if (up + down == 0)
        {
            return;
        }

        width++;
        if (TracksSlope)
        {
            Convolve(slopes, up, down);
            for (int field = 1; field < width; field++)
            {
                slopes[center + field - 1] -= 2 * clash * down * weights[center + field];
                slopes[center - field + 1] -= 2 * clash * up * weights[center - field];
            }
        }

        Convolve(weights, up, down);
        if (width % WarningsPerRescale == 0)
        {
            Rescale();
        }
    }

    private void Convolve(double[] values, double up, double down)
    {
        double silent = 1 - up - down;
        Span<double> row = values.AsSpan(center - width, (2 * width) + 1);
        row[0] = row[^1] = 0;

        // A warning that moves the field toward zero opposes an earlier one, and pays the price of that clash.
        double below = 0,
            rise = up * clash,
            fall = down;
        for (int at = 0; at < row.Length - 1; at++)
        {
            rise = at > width ? up : rise;
            fall = at >= width ? down * clash : fall;
            double here = row[at];
            row[at] = (silent * here) + (rise * below) + (fall * row[at + 1]);
            below = here;
        }

        row[^1] = up * below;
    }

    private void Rescale()
    {
        double total = Sum(weights, -width, width);
        logScale += Math.Log(total);
        for (int at = center - width; at <= center + width; at++)
        {
            weights[at] /= total;
            slopes[at] /= total;
        }
    }

    private double Sum(double[] values, int first, int last)
    {
        double sum = 0;
        for (int field = first; field <= last; field++)
        {
            sum += values[center + field];
        }

        return sum;
    }
}
