using System.Numerics;
using SpColor.Basics;

namespace SpColor.Coloring.Surveys;

/// <summary>N·Σ at a fixed point without fields, in double precision.</summary>
internal static unsafe class ColorComplexity
{
    /// <summary>A vertex whose neighbors all but surely contradict its list must not outweigh all others.</summary>
    private const double LeastChance = 1e-12;

    /// <summary>Products are rescaled once they fall below this, or a hub's would underflow.</summary>
    private const double SmallProduct = 1e-100;

    public static double Total(ColorSurveys surveys, CancellationToken cancellation)
    {
        var kernel = new ColorKernel(surveys, mostWaiting: 0);
        double total = 0;
        for (int bundle = 0; bundle < surveys.Bundles.Count; bundle++)
        {
            cancellation.Poll(8L * bundle);
            var warnings = (Vector<float>*)kernel.Hear(bundle);
            total += OfVertices(surveys, bundle, warnings, Vector.WidenLower, Vector.WidenLower);
            total += OfVertices(surveys, bundle, warnings, Vector.WidenUpper, Vector.WidenUpper);
            total -= OfEdges(surveys, bundle, warnings);
        }

        return total;
    }

    /// <summary>ln Z of each vertex with its edges, for the half of the lanes that is widened.</summary>
    private static double OfVertices(
        ColorSurveys surveys,
        int bundle,
        Vector<float>* warnings,
        Func<Vector<float>, Vector<double>> widen,
        Func<Vector<int>, Vector<long>> widenBits
    )
    {
        int sets = 1 << surveys.ColorCount;
        Vector<long> barred = widenBits(surveys.Fields.BarredIn(bundle));
        Span<Vector<double>> factors = stackalloc Vector<double>[sets];
        Span<Vector<double>> products = stackalloc Vector<double>[sets];
        factors[0] = Vector<double>.One;
        for (int set = 1; set < sets; set++)
        {
            Vector<long> isAllowed = Vector.Equals(barred & new Vector<long>(set), Vector<long>.Zero);
            products[set] = Vector.ConditionalSelect(isAllowed, Vector<double>.One, Vector<double>.Zero);
        }

        Vector<double> logarithm = default;
        for (int column = 0; column < surveys.Bundles.ColumnsOf(bundle); column++)
        {
            Vector<double> largest = new(double.Epsilon);
            for (int color = 0, half = 1; color < surveys.ColorCount; color++, half *= 2)
            {
                Vector<double> warning = widen(warnings[color]);
                for (int set = 0; set < half; set++)
                {
                    products[half + set] *= factors[half + set] = factors[set] - warning;
                }

                largest = Vector.MaxNative(largest, products[half]);
            }

            warnings += surveys.Messages.Words * ColorMessages.ColorsPerWord;
            if (Vector.LessThanAny(largest, new Vector<double>(SmallProduct)))
            {
                logarithm += Vector.Log(largest);
                foreach (ref Vector<double> product in products)
                {
                    product /= largest;
                }
            }
        }

        Vector<double> sum = default;
        Vector<double> likeliest = new(double.Epsilon);
        for (int set = 1; set < sets; set++)
        {
            sum += BitOperations.PopCount((uint)set) % 2 == 1 ? products[set] : -products[set];
            likeliest = Vector.MaxNative(likeliest, products[set]);
        }

        return Vector.Sum(logarithm + Vector.Log(Vector.MaxNative(sum, LeastChance * likeliest)));
    }

    /// <summary>The vertices' share of their edges' being counted from each end: ln of the chance that an edge can hold.</summary>
    private static double OfEdges(ColorSurveys surveys, int bundle, Vector<float>* warnings)
    {
        ColorMessages messages = surveys.Messages;
        int first = surveys.Bundles.FirstColumnOf(bundle);
        ulong* said = stackalloc ulong[messages.Words * VertexBundles.Lanes];
        double total = 0;
        for (int column = first; column < first + surveys.Bundles.ColumnsOf(bundle); column++)
        {
            messages.Gather(surveys.Routes.OwnAt(column), 1, said);
            Vector<float> clash = default;
            for (int word = 0; word < messages.Words; word++, warnings += ColorMessages.ColorsPerWord)
            {
                Quartet own = ColorMessages.Unpack(said + (word * VertexBundles.Lanes));
                Quartet both = own * *(Quartet*)warnings;
                clash += both.A + both.B + both.C + both.D;
            }

            uint* rows = surveys.Routes.HeardAt(surveys.Routes.FirstRowOf(column));
            Vector<int> others = default;
            for (int row = 0; row < surveys.Routes.RowsOf(column); row++)
            {
                Vector<uint> addresses = Vector.Load(rows + (row * VertexBundles.Lanes));
                others -= Vector.LessThan(addresses, new Vector<uint>(messages.Silent)).As<uint, int>();
            }

            Vector<float> share = Vector.ConvertToSingle(others) / Vector.ConvertToSingle(others + Vector<int>.One);
            Vector<float> logarithms = share * Vector.Log(Vector<float>.One - (clash * ColorMessages.Unit));
            total += Vector.Sum(Vector.WidenLower(logarithms) + Vector.WidenUpper(logarithms));
        }

        return total;
    }
}
