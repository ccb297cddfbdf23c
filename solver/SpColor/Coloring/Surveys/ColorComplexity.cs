using System.Numerics;
using SpColor.Basics;

namespace SpColor.Coloring.Surveys;

/// <summary>N·Σ at a fixed point without fields, in double precision.</summary>
internal static unsafe class ColorComplexity
{
    /// <summary>A vertex whose neighbors all but surely contradict its list must not outweigh all others.</summary>
    private const double LeastChance = 1e-12;

    public static double Total(ColorSurveys surveys, CancellationToken cancellation)
    {
        double total = 0;
        for (int bundle = 0; bundle < surveys.Bundles.Count; bundle++)
        {
            cancellation.Poll(8L * bundle);
            for (int lane = 0; lane < VertexBundles.Lanes; lane++)
            {
                total += OfVertex(surveys, bundle, lane);
            }
        }

        return total;
    }

    /// <summary>
    /// ln Z of the vertex with its edges, less its share of those edges' being counted from each of their vertices.
    /// </summary>
    private static double OfVertex(ColorSurveys surveys, int bundle, int lane)
    {
        int sets = 1 << surveys.ColorCount;
        int barred = surveys.Fields.BarredIn(bundle)[lane];
        Span<double> factors = stackalloc double[sets];
        Span<double> products = stackalloc double[sets];
        for (int set = 1; set < sets; set++)
        {
            products[set] = (set & barred) == 0 ? 1 : 0;
        }

        double logarithm = 0;
        for (nint column = 0; column < surveys.Bundles.ColumnsOf(bundle); column++)
        {
            Incidence incidence = surveys.Bundles.IncidencesOf(bundle)[(column * VertexBundles.Lanes) + lane];
            double edgeHolds = Math.Max(LeastChance, WriteFactors(surveys, incidence, factors));

            // The products are kept relative to the likeliest color's, or a hub's would underflow.
            double largest = LeastChance;
            for (int single = 1; single < sets; single *= 2)
            {
                largest = Math.Max(largest, products[single] * factors[single]);
            }

            double scale = 1 / largest;
            for (int set = 1; set < sets; set++)
            {
                products[set] *= scale * Math.Max(0, factors[set]);
            }

            logarithm += Math.Log(largest) - ((incidence.Size - 1.0) / incidence.Size * Math.Log(edgeHolds));
        }

        double sum = 0;
        for (int set = 1; set < sets; set++)
        {
            sum += BitOperations.PopCount((uint)set) % 2 == 1 ? products[set] : -products[set];
        }

        return logarithm + Math.Log(Math.Max(LeastChance, sum));
    }

    /// <summary>For each set, the chance that the edge forbids none of it. Returns the chance that the edge can hold.</summary>
    private static double WriteFactors(ColorSurveys surveys, Incidence incidence, Span<double> factors)
    {
        (int slot, ushort position, ushort size) = incidence;
        double holds = factors[0] = 1;
        for (int color = 0; color < surveys.ColorCount; color++)
        {
            float* biases = surveys.Messages + color;
            double warning = 1;
            for (nint other = slot - position; other < slot - position + size; other++)
            {
                warning *= other == slot ? 1 : biases[other * surveys.ColorCount];
            }

            holds -= warning * biases[(nint)slot * surveys.ColorCount];
            for (int set = 0; set < 1 << color; set++)
            {
                factors[set + (1 << color)] = factors[set] - warning;
            }
        }

        return holds;
    }
}
