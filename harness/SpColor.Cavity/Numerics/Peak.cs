using MathNet.Numerics;

namespace SpColor.Cavity.Numerics;

internal readonly record struct Peak(double X, double Y)
{
    /// <summary>
    /// The maximum of a smooth curve: the top of the parabola through its highest point and that point's neighbors.
    /// </summary>
    public static Peak Of(IReadOnlyList<(double X, double Y)> curve)
    {
        int top = Enumerable.Range(0, curve.Count).MaxBy(at => curve[at].Y);
        if (top == 0 || top == curve.Count - 1)
        {
            return new Peak(curve[top].X, curve[top].Y);
        }

        (double X, double Y)[] near = [curve[top - 1], curve[top], curve[top + 1]];
        double[] parabola = Fit.Polynomial(
            [.. near.Select(point => point.X - curve[top].X)],
            [.. near.Select(point => point.Y)],
            2
        );
        double offset = parabola[2] < 0 ? -parabola[1] / (2 * parabola[2]) : 0;
        return new Peak(curve[top].X + offset, Polynomial.Evaluate(offset, parabola));
    }
}
