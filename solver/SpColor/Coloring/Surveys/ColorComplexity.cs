using SpColor.Basics;

namespace SpColor.Coloring.Surveys;

/// <summary>N·Σ at a fixed point that treats all colors alike, where P(T) depends only on the size of T.</summary>
internal static unsafe class ColorComplexity
{
    public static double Total(ColorSurveys surveys, CancellationToken cancellation)
    {
        double total = 0;
        for (int bundle = 0; bundle < surveys.Bundles.Count; bundle++)
        {
            cancellation.Poll(8L * bundle);
            for (int lane = 0; lane < VertexBundles.Lanes; lane++)
            {
                total += OfVertex(
                    surveys,
                    surveys.Bundles.IncidencesOf(bundle) + lane,
                    surveys.Bundles.ColumnsOf(bundle)
                );
            }
        }

        return total;
    }

    /// <summary>
    /// ln Z of the vertex with its edges, less its share of those edges' being counted from each of their vertices.
    /// </summary>
    private static double OfVertex(ColorSurveys surveys, Incidence* first, int columns)
    {
        int colors = surveys.ColorCount;

        // P for each size of set, over that for one color, which is kept as a logarithm.
        Span<double> relative = stackalloc double[colors + 1];
        relative.Fill(1);
        double logarithm = 0;
        for (nint column = 0; column < columns; column++)
        {
            (int slot, ushort position, ushort size) = first[column * VertexBundles.Lanes];
            double warning = 1;
            for (int other = slot - position; other < slot - position + size; other++)
            {
                warning *= other == slot ? 1 : MeanBias(surveys, other);
            }

            for (int setSize = 2; setSize <= colors; setSize++)
            {
                relative[setSize] *= Math.Max(0, 1 - (setSize * warning)) / (1 - warning);
            }

            double edgeHolds = 1 - (colors * warning * MeanBias(surveys, slot));
            logarithm += Math.Log(1 - warning) - ((size - 1.0) / size * Math.Log(edgeHolds));
        }

        double sum = 0;
        double signedSets = -1;
        for (int setSize = 1; setSize <= colors; setSize++)
        {
            signedSets *= -(colors - setSize + 1.0) / setSize;
            sum += signedSets * relative[setSize];
        }

        return logarithm + Math.Log(sum);
    }

    private static double MeanBias(ColorSurveys surveys, int slot)
    {
        double sum = 0;
        foreach (
            float bias in new ReadOnlySpan<float>(
                surveys.Messages + ((nint)slot * surveys.ColorCount),
                surveys.ColorCount
            )
        )
        {
            sum += bias;
        }

        return sum / surveys.ColorCount;
    }
}
