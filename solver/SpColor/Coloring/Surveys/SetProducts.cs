using System.Numerics;
using SpColor.Basics;

namespace SpColor.Coloring.Surveys;

/// <summary>
/// The survey equations for one vertex in each lane. For each set T of colors, written as a bit mask, it holds P(T):
/// the chance that no edge forbids any of T. Inclusion and exclusion turn these into the biases.
/// </summary>
internal sealed unsafe class SetProducts
{
    /// <summary>A factor must be large enough to be divided out again.</summary>
    public const float SmallestFactor = 1e-6f;

    /// <summary>Four more factors on this stay clear of the slow subnormal numbers.</summary>
    private const float SmallestProduct = 1e-13f;

    private const int FactorsPerRescaling = 4;

    private readonly int colorCount;
    private readonly int sets;
    private readonly PinnedBuffer<Vector<float>> storage;
    private readonly Vector<float>* products;
    private readonly Vector<float>* factors;
    private readonly Vector<float>* terms;

    public SetProducts(int colorCount)
    {
        this.colorCount = colorCount;
        sets = 1 << colorCount;
        storage = new PinnedBuffer<Vector<float>>(3 * sets);
        products = storage.Pointer;
        factors = products + sets;
        terms = factors + sets;
        factors[0] = Vector<float>.One;
    }

    /// <summary>P of one color, on the scale of the other products.</summary>
    public Vector<float> Allows(int color) => products[1 << color];

    /// <summary>
    /// Multiplies the warnings of all columns, each a vector for each color. Every P(T) then has its sign in the sums.
    /// </summary>
    /// <param name="warnings">Column after column.</param>
    /// <param name="columns">How many.</param>
    /// <param name="barred">For each lane, the colors that are not in its list. That is one more survey, and a certain one.</param>
    public void Collect(Vector<float>* warnings, int columns, Vector<int> barred)
    {
        new Span<Vector<float>>(products, sets).Fill(Vector<float>.One);
        for (int column = 0; column < columns; column++)
        {
            MultiplyBy(warnings + ((nint)column * colorCount));
            if ((column + 1) % FactorsPerRescaling == 0 || column + 1 == columns)
            {
                Bar(barred);
                Rescale();
            }
        }

        Bar(barred);
        products[0] = Vector<float>.Zero;
        for (int set = 1; set < sets; set++)
        {
            products[set] *= BitOperations.PopCount((uint)set) % 2 == 1 ? 1 : -1;
        }
    }

    /// <summary>
    /// A field is one more survey. It forces the color <paramref name="direction"/>, unless it is silent.
    /// </summary>
    public void ApplyField(Vector<int> direction, Vector<float> silence)
    {
        for (int set = 1; set < sets; set++)
        {
            Vector<int> isSpared = BitOperations.IsPow2(set)
                ? Vector.Equals(direction, new Vector<int>(BitOperations.Log2((uint)set)))
                : Vector<int>.Zero;
            products[set] *= Vector.ConditionalSelect(isSpared, Vector<float>.One, silence);
        }
    }

    /// <summary>
    /// Writes W for each color: the chance that it alone is allowed. Returns Z, on the scale of the products.
    /// </summary>
    public Vector<float> Weigh(Vector<float>* biases)
    {
        new Span<Vector<float>>(products, sets).CopyTo(new Span<Vector<float>>(terms, sets));
        return Sum(biases);
    }

    /// <summary>The same without one column's warnings. The biases may take their place.</summary>
    public void WeighWithout(Vector<float>* warnings, Vector<float>* biases)
    {
        var floor = new Vector<float>(SmallestFactor);
        Vector<float>* factorOf = factors;
        terms[0] = Vector<float>.Zero;
        for (nint color = 0, half = 1; color < colorCount; color++, half *= 2)
        {
            Vector<float> warning = warnings[color];
            Vector<float>* larger = factorOf + half;
            Vector<float>* product = products + half;
            Vector<float>* term = terms + half;
            for (nint set = 0; set < half; set++)
            {
                Vector<float> factor = factorOf[set] - warning;
                larger[set] = factor;
                term[set] = product[set] / Vector.MaxNative(factor, floor);
            }
        }

        Sum(biases);
    }

    /// <summary>
    /// The factor of a set is 1 less its colors' warnings, so each follows from that of a smaller set.
    /// </summary>
    private void MultiplyBy(Vector<float>* warnings)
    {
        var floor = new Vector<float>(SmallestFactor);
        Vector<float>* factorOf = factors;
        for (nint color = 0, half = 1; color < colorCount; color++, half *= 2)
        {
            Vector<float> warning = warnings[color];
            Vector<float>* larger = factorOf + half;
            Vector<float>* product = products + half;
            for (nint set = 0; set < half; set++)
            {
                Vector<float> factor = factorOf[set] - warning;
                larger[set] = factor;
                product[set] *= Vector.MaxNative(factor, floor);
            }
        }
    }

    private void Bar(Vector<int> barred)
    {
        for (int set = 1; barred != Vector<int>.Zero && set < sets; set++)
        {
            Vector<int> isAllowed = Vector.Equals(barred & new Vector<int>(set), Vector<int>.Zero);
            products[set] = Vector.ConditionalSelect(isAllowed, products[set], Vector<float>.Zero);
        }
    }

    private void Rescale()
    {
        Vector<float> largest = Allows(0);
        for (int color = 1; color < colorCount; color++)
        {
            largest = Vector.MaxNative(largest, Allows(color));
        }

        Vector<float> scale = Vector<float>.One / largest;
        for (int set = 1; set < sets; set++)
        {
            products[set] = Vector.MaxNative(products[set] * scale, new Vector<float>(SmallestProduct));
        }
    }

    /// <summary>
    /// The upper half of the terms has the last color. It is summed, and then folded onto the lower half.
    /// </summary>
    private Vector<float> Sum(Vector<float>* biases)
    {
        Vector<float>* lower = terms;
        Vector<float> frozen = Vector<float>.Zero;
        for (nint color = colorCount - 1, half = sets / 2; color >= 0; color--, half /= 2)
        {
            Vector<float>* upper = lower + half;
            Vector<float> sum = Vector<float>.Zero;
            for (nint set = 0; set < half; set++)
            {
                sum += upper[set];
                lower[set] += upper[set];
            }

            sum = Vector.MaxNative(sum, Vector<float>.Zero);
            biases[color] = sum;
            frozen += sum;
        }

        // Rounding must not let the chances add up to more than 1.
        Vector<float> total = Vector.MaxNative(Vector.MaxNative(lower[0], frozen), new Vector<float>(SmallestProduct));
        Vector<float> scale = Vector<float>.One / total;
        for (int color = 0; color < colorCount; color++)
        {
            biases[color] *= scale;
        }

        return total;
    }
}
