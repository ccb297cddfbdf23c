using System.Numerics;
using SpColor.Basics;
using SpColor.Surveys;

namespace SpColor.Coloring.Surveys;

/// <summary>How the fields are renewed in one sweep. See <see cref="SelfField.Renew"/>.</summary>
internal readonly record struct Renewal(float Strength, float Fatigue, float FatigueRate);

/// <summary>
/// Each vertex's field, by bundle. As in <see cref="SelfField"/>, it turns toward the largest bias, and tires of a
/// color that it has held for long.
/// </summary>
internal sealed unsafe class ColorFields(VertexBundles bundles, int colorCount)
{
    private readonly PinnedBuffer<Vector<int>> directions = new(bundles.Count);
    private readonly PinnedBuffer<Vector<float>> silences = new(bundles.Count);
    private readonly PinnedBuffer<Vector<int>> favorites = new(bundles.Count);
    private readonly PinnedBuffer<Vector<int>> barred = new(bundles.Count);

    // For each color, the running share of the time that the field has pointed to it.
    private readonly PinnedBuffer<Vector<float>> habits = new((long)bundles.Count * colorCount);
    private readonly PinnedBuffer<Vector<float>> lastBiases = new((long)bundles.Count * colorCount);

    /// <summary>A bit for each color that is not in the lane's list.</summary>
    public Vector<int> BarredIn(int bundle) => barred[bundle];

    public void Restrict(ColorLists lists)
    {
        for (int bundle = 0; bundle < bundles.Count; bundle++)
        {
            ReadOnlySpan<int> vertices = bundles.VerticesOf(bundle);
            for (int lane = 0; lane < vertices.Length && vertices[lane] != VertexBundles.NoVertex; lane++)
            {
                int bits = lists[vertices[lane]] is { } list ? ~list.Sum(color => 1 << color) : 0;
                barred[bundle] = barred[bundle].WithElement(lane, bits);
            }
        }
    }

    public Vector<int> DirectionOf(int bundle) => directions[bundle];

    /// <summary>1 − π.</summary>
    public Vector<float> SilenceOf(int bundle) => silences[bundle];

    /// <summary>Random directions, with random strengths up to <paramref name="strongest"/>, and no fatigue.</summary>
    public void Kick(float strongest, ref Rng rng)
    {
        habits.Clear();
        for (long place = 0; place < (long)bundles.Count * VertexBundles.Lanes; place++)
        {
            ((int*)directions.Pointer)[place] = rng.Below(colorCount);
            ((float*)silences.Pointer)[place] = 1 - (strongest * rng.NextFloat());
        }
    }

    /// <summary>Gives each vertex the color that its surveys and field are likeliest to allow.</summary>
    public void ReadColors(Span<int> colors)
    {
        for (int bundle = 0; bundle < bundles.Count; bundle++)
        {
            ReadOnlySpan<int> vertices = bundles.VerticesOf(bundle);
            for (int lane = 0; lane < vertices.Length && vertices[lane] != VertexBundles.NoVertex; lane++)
            {
                colors[vertices[lane]] = favorites[bundle][lane];
            }
        }
    }

    /// <summary>A row of colors for each vertex, as of the last sweep.</summary>
    public void ReadBiases(Span<float> rows)
    {
        for (int bundle = 0; bundle < bundles.Count; bundle++)
        {
            ReadOnlySpan<int> vertices = bundles.VerticesOf(bundle);
            for (int lane = 0; lane < vertices.Length && vertices[lane] != VertexBundles.NoVertex; lane++)
            {
                for (int color = 0; color < colorCount; color++)
                {
                    rows[(vertices[lane] * colorCount) + color] = lastBiases[((nint)bundle * colorCount) + color][lane];
                }
            }
        }
    }

    /// <summary>Takes the biases without the field, and their Z.</summary>
    public void Renew(int bundle, SetProducts products, Vector<float>* biases, Vector<float> total, Renewal renewal)
    {
        Vector<int> old = DirectionOf(bundle);
        Vector<float> silence = SilenceOf(bundle);
        Vector<float> forced = Vector<float>.Zero;
        for (int color = 0; color < colorCount; color++)
        {
            forced += Vector.ConditionalSelect(
                Vector.Equals(old, new Vector<int>(color)),
                products.Allows(color),
                Vector<float>.Zero
            );
        }

        // The share of the clusters in which the field speaks, and freezes the vertex to its color.
        forced *= Vector<float>.One - silence;
        forced /= forced + (silence * total);

        Vector<float>* habit = habits.At((nint)bundle * colorCount, colorCount);
        var direction = new ArgMax();
        var favorite = new ArgMax();
        for (int color = 0; color < colorCount; color++)
        {
            Vector<int> isOld = Vector.Equals(old, new Vector<int>(color));
            Vector<float> withField =
                ((Vector<float>.One - forced) * biases[color])
                + Vector.ConditionalSelect(isOld, forced, Vector<float>.Zero);
            Vector<int> isAllowed = Vector.Equals(barred[bundle] & new Vector<int>(1 << color), Vector<int>.Zero);
            Vector<float> appeal = withField - (habit[color] * renewal.Fatigue);
            direction.Consider(color, Vector.ConditionalSelect(isAllowed, appeal, new Vector<float>(float.MinValue)));
            favorite.Consider(
                color,
                products.Allows(color) * Vector.ConditionalSelect(isOld, Vector<float>.One, silence)
            );
        }

        for (int color = 0; color < colorCount; color++)
        {
            Vector<float> isHeld = Vector.ConditionalSelect(
                Vector.Equals(direction.Color, new Vector<int>(color)),
                Vector<float>.One,
                Vector<float>.Zero
            );
            habit[color] += (isHeld - habit[color]) * renewal.FatigueRate;
        }

        directions[bundle] = direction.Color;
        favorites[bundle] = favorite.Color;
        silences[bundle] = new Vector<float>(1 - renewal.Strength);
    }

    /// <summary>The sums over the bundle's lanes. An empty lane has no bias, and adds nothing.</summary>
    public Census Count(int bundle, Vector<float>* biases)
    {
        Vector<float>* last = lastBiases.At((nint)bundle * colorCount, colorCount);
        Vector<float> frozen = Vector<float>.Zero;
        Vector<float> largest = Vector<float>.Zero;
        Vector<float> swing = Vector<float>.Zero;
        for (int color = 0; color < colorCount; color++)
        {
            frozen += biases[color];
            largest = Vector.MaxNative(largest, biases[color]);
            swing += Vector.Abs(biases[color] - last[color]);
            last[color] = biases[color];
        }

        float polarization = Vector.Sum((largest * colorCount) - frozen) / (colorCount - 1);
        return new Census(Vector.Sum(frozen), polarization, Vector.Sum(swing));
    }

    /// <summary>For each lane, the color with the highest score so far.</summary>
    private struct ArgMax()
    {
        private Vector<float> highest = new(float.NegativeInfinity);

        public Vector<int> Color { get; private set; }

        public void Consider(int color, Vector<float> score)
        {
            Color = Vector.ConditionalSelect(Vector.GreaterThan(score, highest), new Vector<int>(color), Color);
            highest = Vector.MaxNative(highest, score);
        }
    }
}
