using System.Numerics;
using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.Coloring.Surveys;

/// <summary>
/// The survey equations for one vertex in each lane. For each set T of colors, written as a bit mask, it holds P(T):
/// the chance that no edge forbids any of T. Inclusion and exclusion turn these into the biases.
/// </summary>
/// <remarks>
/// The sets go in <em>blocks</em> of eight, which differ only in the first three colors and are worked out in registers.
/// With two colors, the third is barred.
/// </remarks>
internal sealed unsafe class SetProducts
{
    /// <summary>Four more factors on this stay clear of the slow subnormal numbers.</summary>
    private const float SmallestProduct = 1e-13f;

    private const int FactorsPerRescaling = 4;
    private const int BlockColors = 3;
    private const int BlockSets = 1 << BlockColors;

    private readonly int colorCount;
    private readonly int sets;
    private readonly int blocks;
    private readonly int barredEverywhere;
    private readonly PinnedBuffer<Vector<float>> storage;
    private readonly Vector<float>* products;
    private readonly Vector<float>* signs;

    // For each block, the factor of its smallest set, and the sum of its terms.
    private readonly Vector<float>* blockFactors;
    private readonly Vector<float>* blockSums;

    public SetProducts(int colorCount)
    {
        this.colorCount = Math.Max(BlockColors, colorCount);
        barredEverywhere = (1 << this.colorCount) - (1 << colorCount);
        sets = 1 << this.colorCount;
        blocks = sets / BlockSets;
        storage = new PinnedBuffer<Vector<float>>(2 * (sets + blocks));
        products = storage.Pointer;
        signs = products + sets;
        blockFactors = signs + sets;
        blockSums = blockFactors + blocks;
        blockFactors[0] = Vector<float>.One;
        for (int set = 1; set < sets; set++)
        {
            signs[set] = new Vector<float>(BitOperations.PopCount((uint)set) % 2 == 1 ? 1 : -1);
        }
    }

    /// <summary>P of one color, on the scale of the other products.</summary>
    public Vector<float> Allows(int color) => products[1 << color];

    /// <summary>Multiplies the warnings of all columns. Every P(T) then has its sign in the sums.</summary>
    /// <param name="warnings">Column after column, a vector for each color.</param>
    /// <param name="stride">The vectors from one column to the next.</param>
    /// <param name="columns">How many.</param>
    /// <param name="barred">For each lane, the colors that are not in its list. That is one more survey, and a certain one.</param>
    public void Collect(Vector<float>* warnings, nint stride, int columns, Vector<int> barred)
    {
        barred |= new Vector<int>(barredEverywhere);
        bool hasLists = barred != Vector<int>.Zero;
        for (nint set = 0; set < sets; set++)
        {
            products[set] = Vector<float>.One;
        }

        for (int column = 1; column <= columns; column++, warnings += stride)
        {
            MultiplyBy(warnings);
            if (column % FactorsPerRescaling == 0 && column < columns)
            {
                Bar(barred, hasLists);
                Rescale<Off>();
            }
        }

        Bar(barred, hasLists);
        Rescale<On>();
        Bar(barred, hasLists);
    }

    /// <summary>
    /// A field is one more survey. It forces the color <paramref name="direction"/>, unless it is silent. So it weighs on
    /// every set but that of its color alone, which up to scale is the reverse.
    /// </summary>
    public void ApplyField(Vector<int> direction, Vector<float> silence)
    {
        Vector<float> gain = Vector<float>.One / silence;
        for (int color = 0; color < colorCount; color++)
        {
            Vector<int> isForced = Vector.Equals(direction, new Vector<int>(color));
            products[1 << color] *= Vector.ConditionalSelect(isForced, gain, Vector<float>.One);
        }
    }

    /// <summary>
    /// Writes W for each color: the chance that it alone is allowed. Returns Z, on the scale of the products.
    /// </summary>
    public Vector<float> Weigh(Vector<float>* biases) => Weigh<Off>(biases);

    /// <summary>Replaces one column's warnings with the biases that there would be without them.</summary>
    public void WeighWithout(Vector<float>* warnings) => Weigh<On>(warnings);

    /// <summary>The factor of a set is 1 less its colors' warnings, so each follows from that of a smaller set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindBlockFactors(Vector<float>* warnings)
    {
        Vector<float>* factors = blockFactors;
        for (nint color = BlockColors, half = 1; color < colorCount; color++, half *= 2)
        {
            for (nint block = 0; block < half; block++)
            {
                factors[half + block] = factors[block] - warnings[color];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MultiplyBy(Vector<float>* warnings)
    {
        FindBlockFactors(warnings);
        Vector<float> a = warnings[0],
            b = warnings[1],
            c = warnings[2];
        Vector<float>* product = products;
        for (nint block = 0; block < blocks; block++, product += BlockSets)
        {
            Vector<float> lower = blockFactors[block];
            Vector<float> upper = lower - c;
            product[0] *= lower;
            product[1] *= lower - a;
            product[2] *= lower - b;
            product[3] *= lower - b - a;
            product[4] *= upper;
            product[5] *= upper - a;
            product[6] *= upper - b;
            product[7] *= upper - b - a;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Bar(Vector<int> barred, bool hasLists)
    {
        for (int set = 1; hasLists && set < sets; set++)
        {
            Vector<int> isAllowed = Vector.Equals(barred & new Vector<int>(set), Vector<int>.Zero);
            products[set] = Vector.ConditionalSelect(isAllowed, products[set], Vector<float>.Zero);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rescale<TSigned>()
        where TSigned : struct, ISwitch
    {
        Vector<float> largest = Allows(0);
        for (int color = 1; color < colorCount; color++)
        {
            largest = Vector.MaxNative(largest, Allows(color));
        }

        Vector<float> scale = Vector<float>.One / largest;
        var floor = new Vector<float>(SmallestProduct);
        Vector<float>* product = products;
        product[0] = Vector<float>.Zero;
        for (nint set = 1, end = sets; set < end; set++)
        {
            Vector<float> scaled = Vector.MaxNative(product[set] * scale, floor);
            product[set] = TSigned.IsOn ? scaled * signs[set] : scaled;
        }
    }

    /// <param name="chances">Gets the biases. With <typeparamref name="TWithout"/>, it has the warnings to divide out.</param>
    private Vector<float> Weigh<TWithout>(Vector<float>* chances)
        where TWithout : struct, ISwitch
    {
        if (TWithout.IsOn)
        {
            FindBlockFactors(chances);
        }

        Vector<float> a = chances[0],
            b = chances[1],
            c = chances[2];
        Vector<float> withA = default,
            withB = default,
            withC = default;
        Vector<float>* product = products;
        Vector<float>* sums = blockSums;
        for (nint block = 0; block < blocks; block++, product += BlockSets)
        {
            Vector<float> lower = blockFactors[block];
            Vector<float> upper = lower - c;
            Vector<float> termA = Term<TWithout>(product[1], lower - a);
            Vector<float> termAB = Term<TWithout>(product[3], lower - b - a);
            Vector<float> termAC = Term<TWithout>(product[5], upper - a);
            Vector<float> termABC = Term<TWithout>(product[7], upper - b - a);
            Vector<float> withNeither = Term<TWithout>(product[0], lower) + termA;
            Vector<float> withOnlyB = Term<TWithout>(product[2], lower - b) + termAB;
            Vector<float> withOnlyC = Term<TWithout>(product[4], upper) + termAC;
            Vector<float> withBoth = Term<TWithout>(product[6], upper - b) + termABC;
            withA += termA + termAB + (termAC + termABC);
            withB += withOnlyB + withBoth;
            withC += withOnlyC + withBoth;
            sums[block] = withNeither + withOnlyB + (withOnlyC + withBoth);
        }

        withA = Vector.MaxNative(withA, Vector<float>.Zero);
        withB = Vector.MaxNative(withB, Vector<float>.Zero);
        withC = Vector.MaxNative(withC, Vector<float>.Zero);
        Vector<float> frozen = withA + withB + withC;

        // The upper half of the blocks has the last color. It is summed, and then folded onto the lower half.
        for (nint color = colorCount - 1, half = blocks / 2; color >= BlockColors; color--, half /= 2)
        {
            Vector<float> sum = Vector<float>.Zero;
            for (nint block = 0; block < half; block++)
            {
                sum += sums[half + block];
                sums[block] += sums[half + block];
            }

            frozen += chances[color] = Vector.MaxNative(sum, Vector<float>.Zero);
        }

        // Rounding must not let the chances add up to more than 1.
        Vector<float> total = Vector.MaxNative(Vector.MaxNative(sums[0], frozen), new Vector<float>(SmallestProduct));
        Vector<float> scale = Vector<float>.One / total;
        chances[0] = withA * scale;
        chances[1] = withB * scale;
        chances[2] = withC * scale;
        for (nint color = BlockColors; color < colorCount; color++)
        {
            chances[color] *= scale;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Term<TWithout>(Vector<float> product, Vector<float> factor)
        where TWithout : struct, ISwitch => TWithout.IsOn ? product / factor : product;
}
