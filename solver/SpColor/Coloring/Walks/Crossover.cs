using SpColor.Basics;

namespace SpColor.Coloring.Walks;

/// <summary>Works on colorings as partitions, whatever their classes are called.</summary>
/// <param name="colorCount">Of parents and children.</param>
/// <param name="keepsColors">Whether the colors are not interchangeable, so that each class must keep its own.</param>
internal sealed class Crossover(int colorCount, bool keepsColors)
{
    private readonly int[][] sizes = [new int[colorCount], new int[colorCount]];

    /// <summary>
    /// Galinier and Hao's greedy partition crossover. The parents take turns to hand over their largest remaining
    /// class. Vertices that are left over get <see cref="Hypergraph.NoColor"/>.
    /// </summary>
    public void Breed(int[] first, int[] second, int[] child, ref Rng rng)
    {
        Array.Fill(child, Hypergraph.NoColor);
        Array.Clear(sizes[0]);
        Array.Clear(sizes[1]);
        for (int vertex = 0; vertex < child.Length; vertex++)
        {
            sizes[0][first[vertex]]++;
            sizes[1][second[vertex]]++;
        }

        for (int turn = 0; turn < colorCount; turn++)
        {
            int[] parent = turn % 2 == 0 ? first : second;
            int largest = Largest(sizes[turn % 2], rng.Below(colorCount));
            for (int vertex = 0; vertex < child.Length; vertex++)
            {
                if (parent[vertex] == largest && child[vertex] == Hypergraph.NoColor)
                {
                    child[vertex] = keepsColors ? largest : turn;
                    sizes[0][first[vertex]]--;
                    sizes[1][second[vertex]]--;
                }
            }

            if (keepsColors)
            {
                // The color is taken, so the other parent's class of that color is not to be had.
                sizes[1 - (turn % 2)][largest] = -1;
            }
        }
    }

    /// <summary>
    /// The share of the vertices that stay in place if each class of the first goes to its likeliest in the second.
    /// </summary>
    public double Likeness(int[] first, int[] second)
    {
        int[] overlaps = sizes[0];
        int kept = 0;
        for (int color = 0; color < colorCount; color++)
        {
            Array.Clear(overlaps);
            for (int vertex = 0; vertex < first.Length; vertex++)
            {
                overlaps[second[vertex]] += first[vertex] == color ? 1 : 0;
            }

            kept += overlaps[keepsColors ? color : Largest(overlaps, 0)];
        }

        return (double)kept / first.Length;
    }

    private static int Largest(int[] counts, int from)
    {
        int largest = from;
        for (int step = 1; step < counts.Length; step++)
        {
            int at = (from + step) % counts.Length;
            largest = counts[at] > counts[largest] ? at : largest;
        }

        return largest;
    }
}
