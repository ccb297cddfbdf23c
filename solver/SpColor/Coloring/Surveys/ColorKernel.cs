using System.Diagnostics;
using System.Numerics;
using SpColor.Basics;
using SpColor.Surveys;
using SpColor.Surveys.Kernels;

namespace SpColor.Coloring.Surveys;

/// <summary>Updates all that the vertices of one bundle send. Each thread has one, for its scratch.</summary>
/// <param name="surveys">What it updates.</param>
/// <param name="mostWaiting">How many bundles may be updated before their messages are sent.</param>
internal sealed unsafe class ColorKernel(ColorSurveys surveys, int mostWaiting)
{
    private readonly int colorCount = surveys.ColorCount;
    private readonly SetProducts products = new(surveys.ColorCount);
    private readonly PinnedBuffer<Vector<float>> warnings = new(
        Math.Min((long)surveys.Bundles.MostColumns * mostWaiting, surveys.Bundles.Columns) * surveys.ColorCount
    );
    private readonly PinnedBuffer<Vector<float>> biases = new(surveys.ColorCount);

    private long waitingColumns;

    /// <summary>
    /// Works out the new messages, which wait for <see cref="Send"/>. Returns the bundle's sums for the census.
    /// </summary>
    /// <param name="bundle">The one to update.</param>
    /// <param name="next">The one whose messages to prefetch.</param>
    /// <param name="renewal">Null keeps the fields as they are.</param>
    public Census Update(int bundle, int next, Renewal? renewal)
    {
        Incidence* incidences = surveys.Bundles.IncidencesOf(bundle);
        int columns = surveys.Bundles.ColumnsOf(bundle);
        Vector<float>* own = warnings.At(waitingColumns * colorCount, (long)columns * colorCount);
        waitingColumns += columns;
        for (nint column = 0; column < columns; column++)
        {
            Gather(incidences + (column * VertexBundles.Lanes), (float*)(own + (column * colorCount)));
        }

        products.Collect(own, columns, surveys.Fields.BarredIn(bundle));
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
                Vector<float>* place = own + (column * colorCount);
                products.WeighWithout(place, place);
            }
        }

        return fields.Count(bundle, biases.Pointer);
    }

    /// <summary>
    /// Stores the waiting messages. The bundles are those updated since the last time, in their order.
    /// </summary>
    public void Send(ReadOnlySpan<int> bundles)
    {
        Vector<float>* waiting = warnings.Pointer;
        foreach (int bundle in bundles)
        {
            Incidence* column = surveys.Bundles.IncidencesOf(bundle);
            for (int left = surveys.Bundles.ColumnsOf(bundle); left > 0; left--)
            {
                Scatter(column, (float*)waiting);
                column += VertexBundles.Lanes;
                waiting += colorCount;
            }
        }

        waitingColumns = 0;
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
            Debug.Assert(position < size && slot >= position && slot - position + size <= surveys.Bundles.SlotCount);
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
            if (surveys.HasWeights)
            {
                freshness = (1 - damping) * surveys.FirmnessAt(column[lane].Slot) * SweepKernel.StrongestSurvey;
            }

            for (nint color = 0; color < count; color++)
            {
                message[color] =
                    (damping * message[color]) + (freshness * from[(color * VertexBundles.Lanes) + lane]) + Faintest;
            }
        }
    }
}
