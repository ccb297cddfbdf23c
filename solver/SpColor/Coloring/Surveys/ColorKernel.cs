using System.Numerics;
using SpColor.Basics;
using SpColor.Surveys;

namespace SpColor.Coloring.Surveys;

/// <summary>Updates all that the vertices of one bundle send. Each thread has one, for its scratch.</summary>
internal sealed unsafe class ColorKernel
{
    private readonly ColorSurveys surveys;
    private readonly SetProducts products;
    private readonly int words;

    // For each word of a bundle's rows, and then of its columns.
    private readonly PinnedBuffer<ulong> heard;
    private readonly PinnedBuffer<Quartet> warnings;
    private readonly PinnedBuffer<Quartet> biases;

    private readonly PinnedBuffer<ulong> waiting;
    private long waitingWords;

    /// <param name="surveys">What it updates.</param>
    /// <param name="mostWaiting">How many bundles' new messages may wait for <see cref="Send"/>.</param>
    public ColorKernel(ColorSurveys surveys, int mostWaiting)
    {
        this.surveys = surveys;
        VertexBundles bundles = surveys.Bundles;
        products = new SetProducts(surveys.ColorCount);
        words = surveys.Messages.Words;
        long mostRows = Enumerable.Range(0, bundles.Count).Select(RowsOf).DefaultIfEmpty().Max();
        heard = new PinnedBuffer<ulong>(mostRows * words * VertexBundles.Lanes);
        warnings = new PinnedBuffer<Quartet>((long)bundles.MostColumns * words);
        biases = new PinnedBuffer<Quartet>(words);
        long waitingColumns = Math.Min((long)bundles.MostColumns * mostWaiting, bundles.Columns);
        waiting = new PinnedBuffer<ulong>(waitingColumns * words * VertexBundles.Lanes);
    }

    /// <summary>Works out the new messages, which wait for <see cref="Send"/>. Returns the bundle's sums for the census.</summary>
    /// <param name="bundle">The one to update.</param>
    /// <param name="next">The one whose incoming messages to prefetch.</param>
    /// <param name="renewal">Null keeps the fields as they are.</param>
    public Census Update(int bundle, int next, Renewal? renewal)
    {
        ColorFields fields = surveys.Fields;
        var own = (Vector<float>*)biases.Pointer;
        var incoming = (Vector<float>*)Hear(bundle);
        products.Collect(
            incoming,
            words * ColorMessages.ColorsPerWord,
            surveys.Bundles.ColumnsOf(bundle),
            fields.BarredIn(bundle)
        );
        Vector<float> total = products.Weigh(own);
        if (renewal is { } settings)
        {
            fields.Renew(bundle, products, own, total, settings);
        }

        products.ApplyField(fields.DirectionOf(bundle), fields.SilenceOf(bundle));
        Answer(bundle, next);
        return fields.Count(bundle, own);
    }

    /// <summary>
    /// Stores the waiting messages. The bundles are those updated since the last time, in their order.
    /// </summary>
    public void Send(ReadOnlySpan<int> bundles)
    {
        long sentWords = 0;
        foreach (int bundle in bundles)
        {
            int columns = surveys.Bundles.ColumnsOf(bundle);
            long count = (long)columns * words * VertexBundles.Lanes;
            uint* own = surveys.Routes.OwnAt(surveys.Bundles.FirstColumnOf(bundle));
            surveys.Messages.Scatter(own, columns, waiting.At(sentWords, count));
            sentWords += count;
        }

        waitingWords = 0;
    }

    /// <summary>
    /// The warnings of the bundle's edges, column after column. An edge forbids a color with the product of its other
    /// vertices' biases toward it. They hold until the next call.
    /// </summary>
    public Quartet* Hear(int bundle)
    {
        Routes routes = surveys.Routes;
        int first = surveys.Bundles.FirstColumnOf(bundle);
        int columns = surveys.Bundles.ColumnsOf(bundle);
        surveys.Messages.Gather(routes.HeardAt(routes.FirstRowOf(first)), RowsOf(bundle), heard.Pointer);

        var unit = new Vector<float>(ColorMessages.Unit);
        nint rowWords = words * VertexBundles.Lanes;
        ulong* row = heard.Pointer;
        Quartet* warning = warnings.At(0, (long)columns * words);
        if (routes.AreOfGraph)
        {
            for (nint word = 0; word < (nint)columns * words; word++)
            {
                warning[word] = ColorMessages.Unpack(row + (word * VertexBundles.Lanes)) * unit;
            }

            return warning;
        }

        for (int column = first; column < first + columns; column++)
        {
            nint rows = routes.RowsOf(column);
            for (nint word = 0; word < words; word++)
            {
                *warning++ = ProductOf(row + (word * VertexBundles.Lanes), rows, rowWords);
            }

            row += rows * rowWords;
        }

        return warnings.Pointer;
    }

    private static Quartet ProductOf(ulong* first, nint rows, nint rowWords)
    {
        // The constant keeps a long product from turning subnormal.
        var faintest = new Vector<float>(1e-12f);
        var floor = new Quartet(faintest, faintest, faintest, faintest);
        var unit = new Vector<float>(ColorMessages.Unit);
        Quartet product = ColorMessages.Unpack(first) * unit;
        for (nint row = 1; row < rows; row++)
        {
            product = (product * (ColorMessages.Unpack(first + (row * rowWords)) * unit)) + floor;
        }

        return product;
    }

    private long RowsOf(int bundle) =>
        surveys.Routes.FirstRowOf(surveys.Bundles.FirstColumnOf(bundle + 1))
        - surveys.Routes.FirstRowOf(surveys.Bundles.FirstColumnOf(bundle));

    /// <summary>Turns each column's warnings into its new messages.</summary>
    private void Answer(int bundle, int next)
    {
        int first = surveys.Bundles.FirstColumnOf(bundle);
        int columns = surveys.Bundles.ColumnsOf(bundle);
        long count = (long)columns * words * VertexBundles.Lanes;
        ColorMessages messages = surveys.Messages;
        ulong* said = waiting.At(waitingWords, count);
        waitingWords += count;
        messages.Gather(surveys.Routes.OwnAt(first), columns, said);

        // The prefetches are spread over the arithmetic, as only a few can be under way at once.
        uint* ahead = surveys.Routes.HeardAt(surveys.Routes.FirstRowOf(surveys.Bundles.FirstColumnOf(next)));
        long rowsAhead = RowsOf(next);
        long rowsPerColumn = 1 + ((rowsAhead - 1) / Math.Max(1, columns));
        var damping = new Vector<float>(surveys.Calming.Damping);
        Vector<float> whole = (Vector<float>.One - damping) * ushort.MaxValue;
        Quartet* chances = warnings.Pointer;
        for (int column = first; column < first + columns; column++)
        {
            for (long row = Math.Min(rowsPerColumn, rowsAhead); row > 0; row--, rowsAhead--)
            {
                messages.Prefetch(ahead);
                ahead += VertexBundles.Lanes;
            }

            products.WeighWithout((Vector<float>*)chances);
            Vector<float> freshness = whole * surveys.FirmnessIn(column);
            for (int word = 0; word < words; word++, said += VertexBundles.Lanes)
            {
                messages.PrefetchNextPage(column, word);
                ColorMessages.Pack((ColorMessages.Unpack(said) * damping) + (*chances++ * freshness), said);
            }
        }
    }
}
