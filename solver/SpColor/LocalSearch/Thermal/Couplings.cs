using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Thermal;

/// <summary>
/// The cost of soft constraints on one or two variables, as a quadratic function of values that are 0 or 1. Its terms may
/// wrap around, but each cost fits.
/// </summary>
internal sealed class Couplings
{
    private const int Byte = 1 << 8;

    /// <summary>Any two couplings up to this add up without overflow.</summary>
    private const long LargestToAdd = long.MaxValue / 2;

    private readonly int[] starts;
    private readonly Link[] links;
    private readonly long[] fields;

    // Evaluate adds each term to one sum for copies 0 to 7, and one for 8 to 15. The index has a bit for each copy in which it counts.
    private readonly long[] sums = new long[2 * Byte];
    private long constant;

    public Couplings(Instance instance, CancellationToken cancellation)
    {
        fields = new long[instance.VariableCount];
        starts = EndsOfLists(instance);
        links = new Link[starts[^1]];
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            Add(instance[constraint], instance.KindOf(constraint), instance.WeightAt(constraint));
        }

        AddUpRepeats();
        Measure();
    }

    public int Variables => fields.Length;

    public int Links => starts[^1];

    /// <summary>No flip costs more.</summary>
    public double LargestChange { get; private set; }

    /// <summary>The standard deviation of a flip's cost over random neighbors. The fields have no part in it.</summary>
    public double TypicalChange { get; private set; }

    public ReadOnlySpan<Link> this[int variable] => links.AsSpan(starts[variable]..starts[variable + 1]);

    public static bool Suit(Instance instance) => instance is { MaxSize: <= 2, HasHardConstraints: false };

    /// <summary>What it costs to make the variable true while its neighbors are false.</summary>
    public long FieldOf(int variable) => fields[variable];

    /// <param name="bits">For each variable, a bit for each copy in which it is true.</param>
    /// <param name="costs">Gets that of each copy.</param>
    public void Evaluate(ReadOnlySpan<ushort> bits, Span<long> costs)
    {
        Array.Clear(sums);
        for (int variable = 0; variable < bits.Length; variable++)
        {
            AddTerm(bits[variable], fields[variable]);
            foreach (Link link in this[variable])
            {
                // Each link is listed at both ends, and counts at the higher one.
                long coupling = (link.Factor * link.Weight) & ((link.Neighbor - variable) >> 31);
                AddTerm(bits[variable] & bits[link.Neighbor], coupling);
            }
        }

        for (int copy = 0; copy < costs.Length; copy++)
        {
            long cost = constant;
            for (int copies = 0; copies < Byte; copies++)
            {
                cost += ((copies >> (copy % 8)) & 1) * sums[(copy / 8 * Byte) + copies];
            }

            costs[copy] = cost;
        }
    }

    /// <summary>Filling the lists backward turns these into their starts.</summary>
    private static int[] EndsOfLists(Instance instance)
    {
        var ends = new int[instance.VariableCount + 1];
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            if (instance[constraint] is [var first, var second])
            {
                ends[first.Variable]++;
                ends[second.Variable]++;
            }
        }

        for (int variable = 1; variable < ends.Length; variable++)
        {
            ends[variable] += ends[variable - 1];
        }

        return ends;
    }

    private void Add(ReadOnlySpan<Literal> literals, ConstraintKind kind, long weight)
    {
        (Literal first, Literal second) = (literals[0], literals[^1]);
        int ViolatedAt(int ofFirst, int ofSecond)
        {
            int trueCount = (ofFirst ^ (first.Code & 1)) + (ofSecond ^ (second.Code & 1));
            return trueCount == 0 || (trueCount == 2 && kind == ConstraintKind.NotAllEqual) ? 1 : 0;
        }

        int atZero = ViolatedAt(0, 0);
        constant += atZero * weight;
        if (literals.Length == 1)
        {
            fields[first.Variable] += (ViolatedAt(1, 1) - atZero) * weight;
            return;
        }

        fields[first.Variable] += (ViolatedAt(1, 0) - atZero) * weight;
        fields[second.Variable] += (ViolatedAt(0, 1) - atZero) * weight;
        int factor = ViolatedAt(1, 1) - ViolatedAt(1, 0) - ViolatedAt(0, 1) + atZero;
        links[--starts[first.Variable]] = new Link(second.Variable, factor, weight);
        links[--starts[second.Variable]] = new Link(first.Variable, factor, weight);
    }

    private void AddUpRepeats()
    {
        // One more than where each neighbor was last put.
        var places = new int[Variables];
        int kept = 0;
        for (int variable = 0; variable < Variables; variable++)
        {
            ReadOnlySpan<Link> own = this[variable];
            starts[variable] = kept;
            foreach (Link link in own)
            {
                int place = places[link.Neighbor] - 1;
                if (place >= starts[variable] && Math.Abs(links[place].Size) + Math.Abs(link.Size) < LargestToAdd)
                {
                    long sum = (links[place].Factor * links[place].Weight) + (link.Factor * link.Weight);
                    links[place] = new Link(link.Neighbor, 1, sum);
                }
                else
                {
                    links[kept++] = link;
                    places[link.Neighbor] = kept;
                }
            }
        }

        starts[^1] = kept;
    }

    private void Measure()
    {
        double squares = 0;
        for (int variable = 0; variable < Variables; variable++)
        {
            (double lowest, double highest) = (fields[variable], fields[variable]);
            foreach (Link link in this[variable])
            {
                (lowest, highest) = (lowest + Math.Min(0, link.Size), highest + Math.Max(0, link.Size));
                squares += link.Size * link.Size / 4;
            }

            LargestChange = Math.Max(LargestChange, Math.Max(-lowest, highest));
        }

        TypicalChange = Math.Sqrt(squares / Variables);
    }

    private void AddTerm(int copies, long term)
    {
        sums[copies % Byte] += term;
        sums[Byte + (copies / Byte)] += term;
    }

    /// <summary>The coupling to a neighbor is Factor × Weight, which may not fit 64 bits.</summary>
    internal readonly record struct Link(int Neighbor, int Factor, long Weight)
    {
        public double Size => (double)Factor * Weight;
    }
}
