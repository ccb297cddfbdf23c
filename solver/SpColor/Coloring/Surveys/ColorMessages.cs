using System.Numerics;
using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.Coloring.Surveys;

/// <summary>
/// What each vertex sends each of its edges: for each color, the chance that it would be frozen to that color without the
/// edge. A chance has 16 bits, and a message is one <em>word</em> of four chances, or above four colors two.
/// </summary>
internal sealed unsafe class ColorMessages
{
    public const int ColorsPerWord = 4;

    /// <summary>The value of a chance's last bit. As all bits together stay below 1, no warning is certain.</summary>
    public const float Unit = 1f / (1 << 16);

    private readonly PinnedBuffer<ulong> words;

    public ColorMessages(int columns, int colorCount)
    {
        Words = (colorCount + ColorsPerWord - 1) / ColorsPerWord;
        Silent = checked((uint)((long)columns * VertexBundles.Lanes));
        words = new PinnedBuffer<ulong>((Neutral + 1L) * Words);
        new Span<ulong>(WordsOf(Neutral), Words).Fill(ulong.MaxValue);
    }

    /// <summary>Of each message.</summary>
    public int Words { get; }

    /// <summary>After those of the places, a message whose chances are all 0.</summary>
    public uint Silent { get; }

    /// <summary>One whose chances are all but 1, so that it changes no product.</summary>
    public uint Neutral => Silent + 1;

    /// <summary>Reads one word of each lane as a vector for each of its four colors, in units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quartet Unpack(ulong* lanes)
    {
        Vector<ulong> first = Vector.Load(lanes);
        Vector<ulong> second = Vector.Load(lanes + Vector<ulong>.Count);
        Vector<int> low = Vector.Narrow(first, second).As<uint, int>();
        Vector<int> high = Vector.Narrow(first >>> 32, second >>> 32).As<uint, int>();
        var mask = new Vector<int>(ushort.MaxValue);
        return new Quartet(
            Vector.ConvertToSingle(low & mask),
            Vector.ConvertToSingle(low >>> 16),
            Vector.ConvertToSingle(high & mask),
            Vector.ConvertToSingle(high >>> 16)
        );
    }

    /// <summary>The reverse. It rounds down, so that the chances of a message never add up to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pack(Quartet units, ulong* lanes)
    {
        Vector<int> low = Vector.ConvertToInt32Native(units.A) | (Vector.ConvertToInt32Native(units.B) << 16);
        Vector<int> high = Vector.ConvertToInt32Native(units.C) | (Vector.ConvertToInt32Native(units.D) << 16);
        (Vector.WidenLower(low.As<int, uint>()) | (Vector.WidenLower(high.As<int, uint>()) << 32)).Store(lanes);
        (Vector.WidenUpper(low.As<int, uint>()) | (Vector.WidenUpper(high.As<int, uint>()) << 32)).Store(
            lanes + Vector<ulong>.Count
        );
    }

    public ulong* WordsOf(uint message) => words.At((long)message * Words, Words);

    /// <summary>Copies the messages that these rows name. Each row gets the first words of its lanes, then any second ones.</summary>
    public void Gather(uint* rows, long count, ulong* into)
    {
        if (Words == 1)
        {
            Copy<Off, Off>(rows, count, into);
        }
        else
        {
            Copy<On, Off>(rows, count, into);
        }
    }

    /// <summary>The reverse.</summary>
    public void Scatter(uint* rows, long count, ulong* from)
    {
        if (Words == 1)
        {
            Copy<Off, On>(rows, count, from);
        }
        else
        {
            Copy<On, On>(rows, count, from);
        }
    }

    /// <summary>Prefetches a column's worth of messages from the page after that column's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchNextPage(long column, int word) =>
        Cache.Prefetch(
            words.Pointer
                + ((Routes.PagePlaces + (column * VertexBundles.Lanes)) * Words)
                + (word * VertexBundles.Lanes)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(uint* row)
    {
        ulong* first = words.Pointer;
        nint size = Words;
        for (nint lane = 0; lane < VertexBundles.Lanes; lane += 4)
        {
            Cache.Prefetch(first + (row[lane] * size));
            Cache.Prefetch(first + (row[lane + 1] * size));
            Cache.Prefetch(first + (row[lane + 2] * size));
            Cache.Prefetch(first + (row[lane + 3] * size));
        }
    }

    /// <summary>Gives each of that many colors the same chance, in all messages.</summary>
    public void Fill(int colorCount, float chance)
    {
        Span<ulong> pattern = stackalloc ulong[Words];
        pattern.Clear();
        for (int color = 0; color < colorCount; color++)
        {
            pattern[color / ColorsPerWord] |= (ulong)(chance / Unit) << (16 * (color % ColorsPerWord));
        }

        for (uint message = 0; message < Silent; message++)
        {
            WordsOf(message)[0] = pattern[0];
            WordsOf(message)[Words - 1] = pattern[^1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy<TTwoWords, TStores>(ulong* first, uint message, ulong* lane)
        where TTwoWords : struct, ISwitch
        where TStores : struct, ISwitch
    {
        ulong* stored = first + ((nuint)message * (TTwoWords.IsOn ? 2u : 1u));
        *(TStores.IsOn ? stored : lane) = *(TStores.IsOn ? lane : stored);
        if (TTwoWords.IsOn)
        {
            *(TStores.IsOn ? stored + 1 : lane + Vector<float>.Count) = *(
                TStores.IsOn ? lane + Vector<float>.Count : stored + 1
            );
        }
    }

    /// <summary>Four lanes a step, which every width of vector is a multiple of.</summary>
    private void Copy<TTwoWords, TStores>(uint* rows, long count, ulong* lanes)
        where TTwoWords : struct, ISwitch
        where TStores : struct, ISwitch
    {
        ulong* first = words.Pointer;
        for (; count > 0; count--, rows += Vector<float>.Count, lanes += (TTwoWords.IsOn ? 2 : 1) * Vector<float>.Count)
        {
            for (nint lane = 0; lane < Vector<float>.Count; lane += 4)
            {
                Copy<TTwoWords, TStores>(first, rows[lane], lanes + lane);
                Copy<TTwoWords, TStores>(first, rows[lane + 1], lanes + lane + 1);
                Copy<TTwoWords, TStores>(first, rows[lane + 2], lanes + lane + 2);
                Copy<TTwoWords, TStores>(first, rows[lane + 3], lanes + lane + 3);
            }
        }
    }
}
