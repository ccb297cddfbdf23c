using System.Numerics;
using SpColor.Basics;
using SpColor.Surveys;

namespace SpColor.Coloring.Surveys;

/// <summary>Updates all that the vertices of one bundle send. Each thread has one, for its scratch.</summary>
internal sealed unsafe class ColorKernel(ColorSurveys surveys)
{
    private readonly int colorCount = surveys.ColorCount;
    private readonly SetProducts products = new(surveys.ColorCount);
    private readonly PinnedBuffer<Vector<float>> warnings = new((long)surveys.Bundles.MostColumns * surveys.ColorCount);
    private readonly PinnedBuffer<Vector<float>> biases = new(surveys.ColorCount);

    /// <summary>Returns the bundle's sums for the census.</summary>
    /// <param name="bundle">The one to update.</param>
    /// <param name="next">The one whose messages to prefetch.</param>
    /// <param name="renewal">Null keeps the fields as they are.</param>
    public Census Update(int bundle, int next, Renewal? renewal)
    {
        Incidence* incidences = surveys.Bundles.IncidencesOf(bundle);
        int columns = surveys.Bundles.ColumnsOf(bundle);
        for (nint column = 0; column < columns; column++)
        {
            Gather(incidences + (column * VertexBundles.Lanes), (float*)(warnings.Pointer + (column * colorCount)));
        }

        products.Collect(warnings.Pointer, columns);
        Vector<float> total = products.Weigh(biases.Pointer);
        ColorFields fields = surveys.Fields;
        if (renewal is { } settings)
        {
            fields.Renew(bundle, products, biases.Pointer, total, settings);
        }

        products.ApplyField(fields.DirectionOf(bundle), fields.SilenceOf(bundle));

        // The prefetches are spread over the arithmetic, as only a few can be under way at once.
        Incidence* ahead = surveys.Bundles.IncidencesOf(next);
        int columnsAhead = surveys.Bundles.ColumnsOf(next);
        for (nint column = 0; column < Math.Max(columns, columnsAhead); column++)
        {
            if (column < columnsAhead)
            {
                Prefetch(ahead + (column * VertexBundles.Lanes));
            }

            if (column < columns)
            {
                Vector<float>* place = warnings.Pointer + (column * colorCount);
                products.WeighWithout(place, place);
            }
        }

        for (nint column = 0; column < columns; column++)
        {
            Scatter(incidences + (column * VertexBundles.Lanes), (float*)(warnings.Pointer + (column * colorCount)));
        }

        return fields.Count(bundle, biases.Pointer);
    }

    private void Prefetch(Incidence* column)
    {
        float* messages = surveys.Messages;
        nint count = colorCount;
        for (int lane = 0; lane < VertexBundles.Lanes; lane++)
        {
            float* first = messages + ((column[lane].Slot - column[lane].Position) * count);
            Cache.Prefetch(first);
            Cache.Prefetch(first + (column[lane].Size * count) - 1);
        }
    }

    /// <summary>An edge forbids a color with the product of its other vertices' biases toward it.</summary>
    private void Gather(Incidence* column, float* into)
    {
        float* messages = surveys.Messages;
        nint count = colorCount;
        for (nint lane = 0; lane < VertexBundles.Lanes; lane++)
        {
            (int slot, ushort position, ushort size) = column[lane];
            float* first = messages + ((slot - position) * count);
            float* other = first + (position == 0 ? count : 0);
            for (nint color = 0; color < count; color++)
            {
                into[(color * VertexBundles.Lanes) + lane] = other[color];
            }

            for (int member = 2; member < size; member++)
            {
                other = first + ((member - (member <= position ? 1 : 0)) * count);
                for (nint color = 0; color < count; color++)
                {
                    into[(color * VertexBundles.Lanes) + lane] *= other[color];
                }
            }
        }
    }

    private void Scatter(Incidence* column, float* from)
    {
        float* messages = surveys.Messages;
        float damping = surveys.Calming.Damping;
        float freshness = (1 - damping) * surveys.Firmness * SweepKernel.StrongestSurvey;
        nint count = colorCount;
        for (nint lane = 0; lane < VertexBundles.Lanes; lane++)
        {
            // The constant keeps a fading message from turning subnormal.
            const float Faintest = 1e-12f;
            float* message = messages + (column[lane].Slot * count);
            for (nint color = 0; color < count; color++)
            {
                message[color] =
                    (damping * message[color]) + (freshness * from[(color * VertexBundles.Lanes) + lane]) + Faintest;
            }
        }
    }
}
