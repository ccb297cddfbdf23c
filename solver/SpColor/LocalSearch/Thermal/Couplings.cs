using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Thermal;

/// <summary>
/// Max-Cut as spins with couplings, by spin. A positive coupling is the price of equal values, and a negative one that of
/// different values.
/// </summary>
internal sealed class Couplings
{
    private readonly int[] starts;
    private readonly (int Neighbor, long Coupling)[] links;

    private Couplings(List<int> starts, List<(int, long)> links) =>
        (this.starts, this.links) = ([.. starts], [.. links]);

    public int Spins => starts.Length - 1;

    public int Links => links.Length;

    public ReadOnlySpan<(int Neighbor, long Coupling)> this[int spin] => links.AsSpan(starts[spin]..starts[spin + 1]);

    /// <summary>Every constraint must be a soft edge of two literals.</summary>
    public static Couplings Of(Instance instance, Occurrences occurrences)
    {
        List<int> starts = [0];
        var links = new List<(int, long)>(instance.LiteralCount);
        for (int variable = 0; variable < instance.VariableCount; variable++)
        {
            for (int index = 0; index < occurrences.Degree(variable); index++)
            {
                int edge = occurrences.ConstraintAt(variable, index);
                (Literal first, Literal second) = (instance[edge][0], instance[edge][1]);
                long weight = instance.WeightAt(edge);
                links.Add(
                    (
                        first.Variable + second.Variable - variable,
                        first.IsNegative == second.IsNegative ? weight : -weight
                    )
                );
            }

            starts.Add(links.Count);
        }

        return new Couplings(starts, links);
    }

    /// <summary>
    /// Ties about half of the spins to the neighbor that holds them most firmly. A block's value then says whether its spins
    /// are flipped from those values.
    /// </summary>
    public (Couplings Blocks, int[] BlockOf) Coarsened(ReadOnlySpan<bool> values, ref Rng rng)
    {
        int[] parents = [.. Enumerable.Range(0, Spins)];
        for (int spin = 0; spin < Spins; spin++)
        {
            Components.Unite(spin, rng.NextBool() ? Holder(spin, values, ref rng) : spin, parents);
        }

        int[][] blocks =
        [
            .. Enumerable
                .Range(0, Spins)
                .GroupBy(spin => Components.RootOf(spin, parents))
                .Select(block => block.ToArray()),
        ];
        var blockOf = new int[Spins];
        foreach ((int block, int[] members) in blocks.Index())
        {
            Array.ForEach(members, spin => blockOf[spin] = block);
        }

        return (Between(blocks, blockOf, values), blockOf);
    }

    private int Holder(int spin, ReadOnlySpan<bool> values, ref Rng rng)
    {
        (int Spin, double Firmness) holder = (spin, 0);
        foreach ((int neighbor, long coupling) in this[spin])
        {
            double firmness = (values[spin] == values[neighbor] ? -coupling : coupling) * (1 + rng.NextDouble());
            holder = firmness > holder.Firmness ? (neighbor, firmness) : holder;
        }

        return holder.Spin;
    }

    private Couplings Between(int[][] blocks, int[] blockOf, ReadOnlySpan<bool> values)
    {
        List<int> blockStarts = [0];
        List<(int Neighbor, long Coupling)> sums = [];

        // Where each neighboring block was last put. That is this block's entry if it is not before its start.
        var places = new int[blocks.Length];
        Array.Fill(places, -1);
        foreach ((int block, int[] members) in blocks.Index())
        {
            foreach (int spin in members)
            {
                foreach ((int neighbor, long coupling) in this[spin])
                {
                    int other = blockOf[neighbor];
                    if (other != block && places[other] < blockStarts[^1])
                    {
                        places[other] = sums.Count;
                        sums.Add((other, 0));
                    }

                    if (other != block)
                    {
                        sums[places[other]] = (
                            other,
                            sums[places[other]].Coupling + (values[spin] == values[neighbor] ? coupling : -coupling)
                        );
                    }
                }
            }

            blockStarts.Add(sums.Count);
        }

        return new Couplings(blockStarts, sums);
    }
}
