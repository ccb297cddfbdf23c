using SpColor.Basics;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Elimination;

/// <summary>
/// Improves a feasible assignment by elimination. Blocks that would make a table too large keep their present values.
/// To merge it with other assignments, each variable gets a <em>signature</em>: the set of those in which it differs.
/// Neighbors with one signature form a block, as in Houdayer and Martin's renormalization.
/// </summary>
/// <param name="instance">The part.</param>
/// <param name="valuesOf">Those that a variable may take.</param>
/// <param name="thread">Where it runs.</param>
internal sealed class Merging<TValue>(Instance instance, Func<int, int[]> valuesOf, SearchThread thread)
{
    /// <summary>Each has a bit in a variable's signature. With more, the blocks get so small that many must be held.</summary>
    public const int MostOthers = 7;

    /// <summary>Larger ones free more blocks, but take longer than that is worth.</summary>
    private const int LargestTable = 1 << 8;

    private const int WorkPerVariable = 25;

    private readonly Alternatives alternatives = new();
    private readonly CostNetwork network = new();
    private readonly Planner planner = new(thread.Cancellation);
    private readonly byte[] signatures = new byte[instance.VariableCount];
    private readonly int[] parents = new int[instance.VariableCount];

    // The last member of a constraint with each signature.
    private readonly (int Constraint, int Variable)[] lastSeen = new (int, int)[1 << MostOthers];
    private byte[] choices = [];

    private BucketElimination Elimination =>
        field ??= new BucketElimination(network, planner.Plan, thread.Cancellation);

    /// <summary>The work so far.</summary>
    public long Spent { get; private set; }

    /// <summary>Each variable may take any value. Returns the new cost, or null if the instance is too large.</summary>
    public long? Improve(Span<TValue> values)
    {
        const int MostRivals = 3;
        Span<int> listed = stackalloc int[1 + MostRivals];
        alternatives.Clear();
        for (int variable = 0; variable < values.Length; variable++)
        {
            // With many colors, a few are drawn.
            int[] allowed = valuesOf(variable);
            int first = thread.Rng.Below(allowed.Length);
            int count = 1;
            listed[0] = Numbers.From(values[variable]);
            for (int at = 0; at < allowed.Length && count < listed.Length; at++)
            {
                listed[count] = allowed[(first + at) % allowed.Length];
                count += listed[count] == listed[0] ? 0 : 1;
            }

            alternatives.AddAlone(listed[..count]);
        }

        return ChooseBest(values);
    }

    /// <summary>Each block may take its values from another assignment. Returns as <see cref="Improve"/> does.</summary>
    /// <param name="values">The assignment to improve.</param>
    /// <param name="others">Up to <see cref="MostOthers"/>.</param>
    /// <param name="lightWeight">Constraints up to this weight join no blocks.</param>
    public long? Merge(Span<TValue> values, ReadOnlySpan<TValue[]> others, long lightWeight)
    {
        Sign(values, others);
        Join(lightWeight);
        alternatives.Clear();
        for (int variable = 0; variable < values.Length; variable++)
        {
            int own = Numbers.From(values[variable]);
            if (signatures[variable] == 0)
            {
                alternatives.AddAlone(own);
                continue;
            }

            int rival = Numbers.From(others[byte.TrailingZeroCount(signatures[variable])][variable]);
            int root = Components.RootOf(variable, parents);
            if (root == variable)
            {
                alternatives.AddAlone(own, rival);
            }
            else
            {
                alternatives.AddTo(alternatives.BlockOf(root), own, rival);
            }
        }

        return ChooseBest(values);
    }

    private void Sign(ReadOnlySpan<TValue> values, ReadOnlySpan<TValue[]> others)
    {
        Array.Clear(signatures);
        for (int other = 0; other < others.Length; other++)
        {
            ReadOnlySpan<TValue> theirs = others[other];
            for (int variable = 0; variable < values.Length; variable++)
            {
                int differs = Numbers.From(values[variable]) == Numbers.From(theirs[variable]) ? 0 : 1;
                signatures[variable] |= (byte)(differs << other);
            }
        }
    }

    private void Join(long lightWeight)
    {
        for (int variable = 0; variable < parents.Length; variable++)
        {
            parents[variable] = variable;
        }

        Array.Fill(lastSeen, (-1, 0));
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            long weight = instance.WeightAt(constraint);
            foreach (Literal literal in weight > lightWeight || weight == Instance.Hard ? instance[constraint] : [])
            {
                ref (int Constraint, int Variable) last = ref lastSeen[signatures[literal.Variable]];
                if (last.Constraint == constraint && signatures[literal.Variable] != 0)
                {
                    Components.Unite(last.Variable, literal.Variable, parents);
                }

                last = (constraint, literal.Variable);
            }
        }

        Spent += 2 * Work.Pass(instance);
    }

    /// <summary>Choice 0 is each block's present one.</summary>
    private long? ChooseBest(Span<TValue> values)
    {
        Spent += (long)WorkPerVariable * values.Length;
        if (!CostNetwork.Fits(instance, alternatives.LongestList))
        {
            return null;
        }

        Spent += network.Load(instance, alternatives, thread.Cancellation);
        bool isPlanned = planner.TryPlan(network, LargestTable, Ordering.FewestNeighbors, int.MaxValue, ref thread.Rng);
        Spent += planner.Spent;
        if (!isPlanned)
        {
            return null;
        }

        Scratch.Fill(ref choices, network.BlockCount, (byte)0);
        Spent += Elimination.Run(choices);
        Elimination.ChooseBackward(choices);
        alternatives.Apply(choices, values);
        return (long)Elimination.Cost;
    }
}
